//! A trait with forwarding impls for `&mut S` and `Box<S>`, and what calls through them cost.

pub mod batch;
pub mod tag;

// ANCHOR: sink
pub trait Sink {
    fn push(&mut self, sample: u32);
}

pub struct Peak(pub u32);

impl Sink for Peak {
    fn push(&mut self, sample: u32) {
        self.0 = self.0.max(sample);
    }
}
// ANCHOR_END: sink

// ANCHOR: forward
impl<S: Sink + ?Sized> Sink for &mut S {
    fn push(&mut self, sample: u32) {
        (**self).push(sample);
    }
}

impl<S: Sink + ?Sized> Sink for Box<S> {
    fn push(&mut self, sample: u32) {
        (**self).push(sample);
    }
}
// ANCHOR_END: forward

#[inline(never)]
// ANCHOR: record
pub fn record(mut sink: impl Sink, samples: &[u32]) {
    for &sample in samples {
        sink.push(sample);
    }
}
// ANCHOR_END: record

#[inline(never)]
pub fn record_dyn(sink: &mut dyn Sink, samples: &[u32]) {
    for &sample in samples {
        sink.push(sample);
    }
}
