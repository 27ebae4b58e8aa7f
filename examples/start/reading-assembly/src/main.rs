//! The shapes of machine code that the book points at, one small function each.

use std::hint::black_box;

// ANCHOR: leaf
#[inline(never)]
fn pixel_index(x: usize, y: usize, width: usize) -> usize {
    y * width + x
}
// ANCHOR_END: leaf

// ANCHOR: callers
#[inline(never)]
fn byte_offset(x: usize, y: usize, width: usize) -> usize {
    pixel_index(x, y, width) * 4
}

#[inline(never)]
fn row_start(y: usize, width: usize) -> usize {
    pixel_index(0, y, width)
}
// ANCHOR_END: callers

// ANCHOR: got
#[inline(never)]
fn count_valid(names: &[&[u8]]) -> usize {
    names.iter().filter(|name| str::from_utf8(name).is_ok()).count()
}

#[inline(never)]
fn count_accepted(names: &[&[u8]], accept: fn(&[u8]) -> bool) -> usize {
    names.iter().filter(|name| accept(name)).count()
}
// ANCHOR_END: got

// ANCHOR: table
enum Blend {
    Add,
    Subtract,
    Multiply,
    Darken,
    Lighten,
}

#[inline(never)]
fn blend(mode: Blend, below: u32, above: u32) -> u32 {
    match mode {
        Blend::Add => below + above,
        Blend::Subtract => below - above,
        Blend::Multiply => below * above,
        Blend::Darken => below.min(above),
        Blend::Lighten => below.max(above),
    }
}
// ANCHOR_END: table

// ANCHOR: bounds
#[inline(never)]
fn look_up(palette: &[u32], index: u8) -> u32 {
    palette[usize::from(index)]
}

#[inline(never)]
fn look_up_full(palette: &[u32; 256], index: u8) -> u32 {
    palette[usize::from(index)]
}
// ANCHOR_END: bounds

// ANCHOR: vector
#[inline(never)]
fn overlay(below: &mut [f32; 4], above: &[f32; 4]) {
    for (below, above) in below.iter_mut().zip(above) {
        *below += above;
    }
}

#[inline(never)]
fn overlay_one(below: &mut f32, above: &f32) {
    *below += above;
}
// ANCHOR_END: vector

fn main() {
    let (x, y, width) = black_box((2, 3, 10));
    assert_eq!((byte_offset(x, y, width), row_start(y, width)), (128, 30));

    let names: &[&[u8]] = black_box(&[b"sky", b"\xff"]);
    assert_eq!(count_valid(names), count_accepted(names, black_box(<[u8]>::is_ascii)));

    let modes =
        [Blend::Add, Blend::Subtract, Blend::Multiply, Blend::Darken, Blend::Lighten];
    assert_eq!(
        black_box(modes).map(|mode| blend(mode, black_box(6), black_box(2))),
        [8, 4, 12, 2, 6]
    );

    let (palette, index) = black_box(([7; 256], 1));
    assert_eq!(look_up(black_box(&palette), index), look_up_full(&palette, index));

    let (mut color, mut alpha) = ([0.25; 4], 0.25);
    overlay(black_box(&mut color), black_box(&[0.5; 4]));
    overlay_one(black_box(&mut alpha), black_box(&0.5));
    assert_eq!(color, [alpha; 4]);
}
