//! The same work through references that promise more, or less.

use std::cell::Cell;
use std::marker::PhantomPinned;

// ANCHOR: twice
#[inline(never)]
pub fn advance_twice(position: &mut u32, step: &u32) {
    *position += *step;
    *position += *step;
}

#[inline(never)]
pub fn advance_twice_cell(position: &Cell<u32>, step: &Cell<u32>) {
    position.set(position.get() + step.get());
    position.set(position.get() + step.get());
}
// ANCHOR_END: twice

/// # Safety
/// Both pointers must be valid. They may be equal.
#[inline(never)]
pub unsafe fn advance_twice_raw(position: *mut u32, step: *const u32) {
    // SAFETY: the caller promises it.
    unsafe {
        *position += *step;
        *position += *step;
    }
}

// ANCHOR: across
#[inline(never)]
pub fn drift(clock: &u32, tick: fn()) -> u32 {
    let before = *clock;
    tick();
    *clock - before
}
// ANCHOR_END: across

#[inline(never)]
pub fn drift_cell(clock: &Cell<u32>, tick: fn()) -> u32 {
    let before = clock.get();
    tick();
    clock.get() - before
}

// ANCHOR: neighbor
pub struct Track {
    pub length: u32,
    pub plays: Cell<u32>,
}

#[inline(never)]
pub fn growth(track: &Track, tick: fn()) -> u32 {
    let before = track.length;
    tick();
    track.length - before
}
// ANCHOR_END: neighbor

#[inline(never)]
pub fn growth_mut(track: &mut Track, tick: fn()) -> u32 {
    let before = track.length;
    tick();
    track.length - before
}

pub struct Anchored(pub u32, pub PhantomPinned);

#[inline(never)]
pub fn drift_mut(clock: &mut u32, tick: fn()) -> u32 {
    let before = *clock;
    tick();
    *clock - before
}

#[inline(never)]
pub fn drift_mut_anchored(clock: &mut Anchored, tick: fn()) -> u32 {
    let before = clock.0;
    tick();
    clock.0 - before
}

/// Returns the box, so that there is no code to free it on the normal path.
#[inline(never)]
pub fn drift_box(clock: Box<u32>, tick: fn()) -> (u32, Box<u32>) {
    let before = *clock;
    tick();
    (*clock - before, clock)
}

#[inline(never)]
pub fn drift_box_anchored(clock: Box<Anchored>, tick: fn()) -> (u32, Box<Anchored>) {
    let before = clock.0;
    tick();
    (clock.0 - before, clock)
}

// ANCHOR: mixer
pub struct Mixer {
    pub input: Vec<f32>,
    pub output: Vec<f32>,
}

impl Mixer {
    #[inline(never)]
    pub fn mix(&mut self) {
        for (out, sample) in self.output.iter_mut().zip(&self.input) {
            *out += sample;
        }
    }

    #[inline(never)]
    pub fn mix_with_helper(&mut self) {
        add(&mut self.output, &self.input);
    }
}

#[cfg_attr(feature = "always", inline(always))]
fn add(output: &mut [f32], input: &[f32]) {
    for (out, sample) in output.iter_mut().zip(input) {
        *out += sample;
    }
}
// ANCHOR_END: mixer

impl Mixer {
    #[inline(never)]
    pub fn mix_each(&mut self) {
        add_each(&mut self.output, &self.input);
    }

    #[inline(never)]
    pub fn mix_each_hinted(&mut self) {
        add_each_hinted(&mut self.output, &self.input);
    }

    #[inline(never)]
    pub fn mix_indexed(&mut self) {
        add_indexed(&mut self.output, &self.input);
    }
}

fn add_each(output: &mut [f32], input: &[f32]) {
    output.iter_mut().zip(input).for_each(|(out, sample)| *out += sample);
}

#[inline]
fn add_each_hinted(output: &mut [f32], input: &[f32]) {
    output.iter_mut().zip(input).for_each(|(out, sample)| *out += sample);
}

#[inline(always)]
fn add_indexed(output: &mut [f32], input: &[f32]) {
    for index in 0..output.len().min(input.len()) {
        output[index] += input[index];
    }
}

#[inline(never)]
pub fn add_apart(output: &mut [f32], input: &[f32]) {
    output.iter_mut().zip(input).for_each(|(out, sample)| *out += sample);
}

pub async fn add_async(output: &mut [f32], input: &[f32]) {
    for (out, sample) in output.iter_mut().zip(input) {
        *out += sample;
    }
}

// ANCHOR: frame
pub struct Frame {
    pub width: u32,
    pub height: u32,
    pub depth: u32,
}
// ANCHOR_END: frame

#[inline(never)]
pub fn exported_pixels(frame: &Frame) -> u32 {
    frame.width * frame.height
}
