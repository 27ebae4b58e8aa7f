//! Ways in which generic parameters multiply instances, each beside a form with fewer.

use std::hint::black_box;

mod cored;
mod lengths;
mod one_flag;
mod three_flags;
mod two_flags;
mod whole;

fn main() -> std::io::Result<()> {
    let (gray, invert, opaque) = black_box((true, true, false));
    let [mut one, mut two, mut three] = black_box([[[10, 20, 30, 40]; 64]; 3]);
    one_flag::select(gray)(&mut one, invert, opaque);
    two_flags::select(gray, invert)(&mut two, opaque);
    three_flags::select(gray, invert, opaque)(&mut three);
    assert!(one == two && two == three);

    assert_eq!(lengths::commands(), lengths::commands_from_slices());

    let cells = black_box(["apples", "12"]);
    assert_eq!(whole::print_everywhere(&cells)?, cored::print_everywhere(&cells)?);
    Ok(())
}
