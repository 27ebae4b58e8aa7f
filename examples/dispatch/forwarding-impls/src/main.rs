//! Hands one sink to each function in the ways that callers do.

use forwarding_impls::{Peak, Sink, batch, record, record_dyn};
use std::hint::black_box;

#[inline(never)]
fn lend_contents(sink: &mut Box<dyn Sink>, samples: &[u32]) {
    record_dyn(&mut **sink, samples);
}

#[inline(never)]
fn lend_box(sink: &mut Box<dyn Sink>, samples: &[u32]) {
    record_dyn(sink, samples);
}

fn main() {
    let samples: Vec<u32> = black_box((0..1000).collect());
    let (mut peak, mut boxed) = black_box((Peak(0), Box::new(Peak(0))));

    record(&mut peak, &samples);
    let mut borrowed = &mut peak;
    if cfg!(feature = "reborrow") {
        record(&mut *borrowed, &samples);
        record(&mut *boxed, &samples);
    } else {
        record(&mut borrowed, &samples);
        record(&mut boxed, &samples);
    }
    assert_eq!((peak.0, boxed.0), (999, 999));

    let mut sink: Box<dyn Sink> = black_box(boxed);
    lend_contents(&mut sink, &samples);
    lend_box(&mut sink, &samples);

    let mut sink: Box<dyn batch::Sink> = match std::env::args().nth(1).as_deref() {
        Some("log") => Box::new(batch::Log(String::with_capacity(4096))),
        _ => Box::new(batch::Total(0)),
    };
    batch::record_batch(black_box(&mut sink), &samples);
}
