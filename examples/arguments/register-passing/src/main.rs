//! Calls each function with values that the optimizer cannot see.

use std::hint::black_box;

use register_passing::*;

fn main() {
    draw("Score", 1.5, [0.0; 3], 0xffffff, (640, 480), 2);

    assert_eq!(area(black_box(Size { width: 2.0, height: 3.0 })), 6.0);
    assert_eq!(area_of_array(black_box([2.0, 3.0])), 6.0);
    assert_eq!(volume(black_box([2.0, 3.0, 1.0])), 6.0);

    assert_eq!(version_of_8(black_box([1; 8])), version_of_9(black_box([1; 9])));
    assert_eq!(length(black_box((3, 10))), 7);
    assert_eq!(reversed(black_box((3, 10))), (10, 3));
    assert_eq!(reversed_wide(black_box((3, 10))), (10, 3));

    let (count, limit, bytes) = black_box((3, 6, [7, 0, 0, 0]));
    assert_eq!(checked_count(count, limit).ok(), Some(3));
    assert_eq!(checked_share(count, limit).ok(), Some(0.5));
    assert_eq!((read_length(&bytes).ok(), read_tag(&bytes).ok()), (Some(7), Some(7)));
    assert!(matches!(half(black_box(4)), Number::Integer(2)));
    assert_eq!(first_word(black_box("high score")), Some("high"));
    assert_eq!(ordered(count, limit), Some((3, 6)));

    let margins = || black_box(Margins { left: 1, right: 2, top: 3, bottom: 4 });
    assert_eq!(horizontal(margins()), horizontal_c(margins()));

    #[cfg(target_arch = "x86_64")]
    {
        // SAFETY: every x86-64 processor has SSE.
        let samples = black_box(unsafe { std::arch::x86_64::_mm_set1_ps(0.5) });
        let sums = [simd::mix(samples, samples), simd::mix_c(samples, samples)];
        assert_eq!(format!("{:?}", sums[0]), format!("{:?}", sums[1]));
    }
}
