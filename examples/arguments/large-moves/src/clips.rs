//! A large value that has a destructor.

use std::hint::black_box;

// ANCHOR: clip
pub struct Clip {
    pub samples: [i32; 256],
    pub name: String,
}
// ANCHOR_END: clip

#[inline(never)]
pub fn record(value: i32) -> Clip {
    Clip { samples: [value; 256], name: String::from("take") }
}

#[inline(never)]
pub fn play_clip(clip: Clip) {
    black_box(&clip);
}

#[inline(never)]
pub fn play_boxed_clip(clip: Box<Clip>) {
    black_box(&clip);
}

#[inline(never)]
pub fn log_clip(clip: &Clip) {
    black_box(clip);
}
