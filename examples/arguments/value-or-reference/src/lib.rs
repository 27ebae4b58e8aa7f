//! Functions that differ only in whether they take a value or a reference.

#![allow(clippy::ptr_arg, reason = "`&Vec` is under test")]

// ANCHOR: playlist
pub struct Playlist {
    pub title: String,
}

impl Playlist {
    pub fn rename(&mut self, title: String) {
        self.title = title;
    }

    pub fn rename_borrowed(&mut self, title: &str) {
        self.title = title.to_owned();
    }
}
// ANCHOR_END: playlist

impl Playlist {
    pub fn rename_in_place(&mut self, title: &str) {
        title.clone_into(&mut self.title);
    }
}

// ANCHOR: slices
#[inline(never)]
pub fn first_of_vec(samples: &Vec<i16>) -> i16 {
    if samples.is_empty() { 0 } else { samples[0] }
}

#[inline(never)]
pub fn first_of_slice(samples: &[i16]) -> i16 {
    if samples.is_empty() { 0 } else { samples[0] }
}
// ANCHOR_END: slices

// ANCHOR: small
#[derive(Clone, Copy)]
pub struct Span(pub u64, pub u64);

#[derive(Clone, Copy)]
pub struct Bounds(pub [u64; 2]);

#[derive(Clone, Copy)]
pub struct Vec3(pub f32, pub f32, pub f32);

#[inline(never)]
pub fn dot3(a: Vec3, b: Vec3) -> f32 {
    a.0 * b.0 + a.1 * b.1 + a.2 * b.2
}

#[inline(never)]
pub fn dot3_ref(a: &Vec3, b: &Vec3) -> f32 {
    a.0 * b.0 + a.1 * b.1 + a.2 * b.2
}
// ANCHOR_END: small

#[inline(never)]
pub fn span_length(span: Span) -> u64 {
    span.1 - span.0
}

#[inline(never)]
pub fn span_length_ref(span: &Span) -> u64 {
    span.1 - span.0
}

#[inline(never)]
pub fn bounds_length(bounds: Bounds) -> u64 {
    bounds.0[1] - bounds.0[0]
}

#[inline(never)]
pub fn bounds_length_ref(bounds: &Bounds) -> u64 {
    bounds.0[1] - bounds.0[0]
}

fn length(span: Span) -> u64 {
    span.1 - span.0
}

fn length_ref(span: &Span) -> u64 {
    span.1 - span.0
}

#[inline(never)]
pub fn inlined_by_value(start: u64, end: u64) -> u64 {
    length(Span(start, end))
}

#[inline(never)]
pub fn inlined_by_reference(start: u64, end: u64) -> u64 {
    length_ref(&Span(start, end))
}

pub trait Scene {
    fn shade(&self, normal: Vec3) -> f32;
    fn shade_ref(&self, normal: &Vec3) -> f32;
    fn frames(&self, span: Span) -> u64;
    fn frames_ref(&self, span: &Span) -> u64;
}

pub struct Outdoors {
    pub sun: Vec3,
    pub rate: u64,
}

impl Scene for Outdoors {
    fn shade(&self, normal: Vec3) -> f32 {
        self.sun.0 * normal.0 + self.sun.1 * normal.1 + self.sun.2 * normal.2
    }

    fn shade_ref(&self, normal: &Vec3) -> f32 {
        self.sun.0 * normal.0 + self.sun.1 * normal.1 + self.sun.2 * normal.2
    }

    fn frames(&self, span: Span) -> u64 {
        (span.1 - span.0) * self.rate
    }

    fn frames_ref(&self, span: &Span) -> u64 {
        (span.1 - span.0) * self.rate
    }
}
