//! The trait with a provided method, which the impl for `Box` forwards or forgets.

use std::fmt::Write as _;

// ANCHOR: batch
pub trait Sink {
    fn push(&mut self, sample: u32);

    fn push_all(&mut self, samples: &[u32]) {
        for &sample in samples {
            self.push(sample);
        }
    }
}
// ANCHOR_END: batch

pub struct Total(pub u32);

impl Sink for Total {
    fn push(&mut self, sample: u32) {
        self.0 += sample;
    }
}

/// Writes each sample as a line of text.
pub struct Log(pub String);

impl Sink for Log {
    fn push(&mut self, sample: u32) {
        writeln!(self.0, "{sample}").expect("a `String` takes any text");
    }
}

impl<S: Sink + ?Sized> Sink for Box<S> {
    fn push(&mut self, sample: u32) {
        (**self).push(sample);
    }

    #[cfg(feature = "forward-all")]
    fn push_all(&mut self, samples: &[u32]) {
        (**self).push_all(samples);
    }
}

#[inline(never)]
pub fn record_batch(sink: &mut Box<dyn Sink>, samples: &[u32]) {
    sink.push_all(samples);
}
