//! A callback for pixels, erased at two different depths.

use std::hint::black_box;

// ANCHOR: image
pub struct Image {
    pub pixels: Vec<u8>,
    pub width: usize,
    pub stride: usize,
}
// ANCHOR_END: image

impl Image {
    pub fn map_generic(&mut self, mut change: impl FnMut(u8) -> u8) {
        for row in self.pixels.chunks_exact_mut(self.stride) {
            row[..self.width].iter_mut().for_each(|pixel| *pixel = change(*pixel));
        }
    }

    pub fn map_by_pixel(&mut self, mut change: impl FnMut(u8) -> u8) {
        self.each_pixel(&mut change);
    }

    // Stands for a body that is too large to inline.
    #[inline(never)]
    fn each_pixel(&mut self, change: &mut dyn FnMut(u8) -> u8) {
        for row in self.pixels.chunks_exact_mut(self.stride) {
            row[..self.width].iter_mut().for_each(|pixel| *pixel = change(*pixel));
        }
    }
}

// ANCHOR: by_row
impl Image {
    pub fn map_by_row(&mut self, mut change: impl FnMut(u8) -> u8) {
        self.each_row(&mut |row| {
            row.iter_mut().for_each(|pixel| *pixel = change(*pixel));
        });
    }

    #[inline(never)]
    fn each_row(&mut self, visit: &mut dyn FnMut(&mut [u8])) {
        for row in self.pixels.chunks_exact_mut(self.stride) {
            visit(&mut row[..self.width]);
        }
    }
}
// ANCHOR_END: by_row

#[inline(never)]
fn brighten_generic(image: &mut Image) {
    image.map_generic(|pixel| pixel.saturating_add(20));
}

#[inline(never)]
fn brighten_by_pixel(image: &mut Image) {
    image.map_by_pixel(|pixel| pixel.saturating_add(20));
}

#[inline(never)]
fn brighten_by_row(image: &mut Image) {
    image.map_by_row(|pixel| pixel.saturating_add(20));
}

// A second closure, so that the optimizer cannot know which one the body calls.
#[inline(never)]
fn invert_twice(image: &mut Image) {
    image.map_by_pixel(|pixel| !pixel);
    image.map_by_row(|pixel| !pixel);
}

fn main() {
    let (width, stride) = black_box((640, 704));
    let mut image = Image { pixels: vec![7; stride * 16], width, stride };
    brighten_generic(&mut image);
    brighten_by_pixel(&mut image);
    brighten_by_row(&mut image);
    invert_twice(&mut image);
    assert_eq!(image.pixels[0], 67);
}
