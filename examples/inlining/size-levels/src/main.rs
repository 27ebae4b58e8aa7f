//! A small helper and an iterator chain, built for speed and for size.

use std::hint::black_box;

// ANCHOR: luma
#[cfg_attr(feature = "hint", inline)]
fn luma(pixel: &[u8]) -> u32 {
    let [red, green, blue] = [pixel[0], pixel[1], pixel[2]].map(u32::from);
    (77 * red + 150 * green + 29 * blue) >> 8
}

#[inline(never)]
fn contrast(left: &[u8], right: &[u8]) -> u32 {
    luma(left).abs_diff(luma(right))
}
// ANCHOR_END: luma

// ANCHOR: edges
#[inline(never)]
fn count_edges(row: &[u8], limit: u8) -> usize {
    let greens = || row.chunks_exact(3).map(|pixel| pixel[1]);
    greens().zip(greens().skip(1)).filter(|(a, b)| a.abs_diff(*b) > limit).count()
}
// ANCHOR_END: edges

fn main() {
    let row = [0, 0, 0, 255, 255, 255].repeat(5000);
    assert_eq!(count_edges(black_box(&row), black_box(100)), 9999);
    assert_eq!(contrast(black_box(&[255; 3]), black_box(&[0; 3])), 255);
}
