//! Two loops over an image, each around a one-line helper.

use std::hint::black_box;

// ANCHOR: hash
#[cfg_attr(feature = "keep-calls", inline(never))]
fn mix(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(16_777_619)
}

#[inline(never)]
fn fingerprint(pixels: &[u8]) -> u32 {
    pixels.iter().fold(2_166_136_261, |hash, &pixel| mix(hash, pixel))
}
// ANCHOR_END: hash

// ANCHOR: brighten
#[cfg_attr(feature = "keep-calls", inline(never))]
fn lighten(pixel: u8, amount: u8) -> u8 {
    pixel.saturating_add(amount)
}

#[inline(never)]
fn brighten(pixels: &mut [u8], amount: u8) {
    for pixel in pixels {
        *pixel = lighten(*pixel, amount);
    }
}
// ANCHOR_END: brighten

fn main() {
    let mut pixels = vec![200; 10_000];
    brighten(black_box(&mut pixels), black_box(80));
    assert!(pixels.iter().all(|&pixel| pixel == 255));
    println!("{}", fingerprint(black_box(&pixels)));
}
