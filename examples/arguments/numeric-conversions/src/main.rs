//! Calls each conversion with a value that fits.

use std::hint::black_box;

use numeric_conversions::*;

fn main() {
    assert_eq!(widen_from(black_box(7)), 7);
    assert_eq!(widen_try_from(black_box(7)), 7);
    assert_eq!(narrow_as(black_box(7)), 7);
    assert_eq!(narrow_try_from(black_box(7)), 7);

    for convert in black_box([quieten_as, quieten, quieten_clamped]) {
        let mut output = [0; 64];
        convert(&[28; 64], &mut output);
        assert_eq!(output, [7; 64]);
    }
}
