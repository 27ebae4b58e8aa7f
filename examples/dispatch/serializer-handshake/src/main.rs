//! Three value types and two formats, joined by generic methods and by trait objects.

mod erased;
mod generic;
mod types;

use std::hint::black_box;
use types::{Binary, Position, Reading, Text};

#[inline(never)]
fn generic_binary(readings: &[Reading], out: &mut Binary) {
    generic::save(readings, black_box(out));
}

#[inline(never)]
fn erased_binary(readings: &[Reading], out: &mut Binary) {
    erased::save(readings, black_box(out));
}

#[inline(never)]
fn generic_text(readings: &[Reading], out: &mut Text) {
    generic::save(readings, black_box(out));
}

#[inline(never)]
fn erased_text(readings: &[Reading], out: &mut Text) {
    erased::save(readings, black_box(out));
}

fn main() {
    let reading =
        |time| Reading { time, position: Position { x: 120, y: 45 }, level: 9000 };
    let readings: Vec<_> = black_box((0..1000).map(reading).collect());

    let [mut first, mut second] =
        [(); 2].map(|()| Binary { bytes: Vec::with_capacity(1 << 16) });
    generic_binary(&readings, &mut first);
    erased_binary(&readings, &mut second);
    assert_eq!(first.bytes, second.bytes);

    let [mut first, mut second] =
        [(); 2].map(|()| Text { text: String::with_capacity(1 << 16) });
    generic_text(&readings, &mut first);
    erased_text(&readings, &mut second);
    assert_eq!(first.text, second.text);
}
