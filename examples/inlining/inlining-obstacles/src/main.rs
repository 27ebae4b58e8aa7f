#[cfg(target_arch = "x86_64")]
mod bits;
mod grid;

use std::hint::black_box;

use inlining_obstacles::{Format, emit_length, emit_length_hinted};

#[inline(never)]
fn prefix(text: &str, out: &mut Vec<u8>) {
    emit_length(Format::Raw, text, out);
}

#[inline(never)]
fn prefix_hinted(text: &str, out: &mut Vec<u8>) {
    emit_length_hinted(Format::Raw, text, out);
}

fn main() {
    let mut out = Vec::new();
    prefix(black_box("a"), &mut out);
    prefix_hinted(black_box("a"), &mut out);
    emit_length(black_box(Format::Csv), black_box("a"), &mut out);
    emit_length_hinted(black_box(Format::Csv), black_box("a"), &mut out);
    assert_eq!(out, b"\x01\x010,10,1");

    let cells = vec![1.0, 3.0];
    let grid = black_box(grid::Grid { width: 2, height: 1, depth: 1, cells });
    let (x, y, z) = black_box((0, 0, 0));
    assert_eq!(grid.slope(x, y, z), grid.slope_split(x, y, z));

    #[cfg(target_arch = "x86_64")]
    bits::check();
}
