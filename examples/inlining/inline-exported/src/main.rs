//! Calls the exported function from another crate.

use std::hint::black_box;

use inline_exported::{calendar_weekday, next_monday, shifts};

#[inline(never)]
fn last_monday(day: u32) -> u32 {
    day - calendar_weekday(day)
}

fn main() {
    assert_eq!(last_monday(black_box(20)) + 7, next_monday(black_box(20)));
    assert!(shifts::is_weekend(black_box(2)));
}
