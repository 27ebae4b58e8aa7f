//! Reaches one generic function directly, and through wrappers in its library.

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

#[inline(never)]
fn meter_generic(samples: &[i16]) -> i16 {
    levels::peak(samples).unwrap_or(0)
}

#[inline(never)]
fn meter_wrapped(samples: &[i16]) -> i16 {
    levels::peak_i16(samples).unwrap_or(0)
}

#[inline(never)]
fn meter_inline(samples: &[i16]) -> i16 {
    levels::peak_inline(samples).unwrap_or(0)
}

#[inline(never)]
fn meter_async(samples: &[i16]) -> i16 {
    poll_once(levels::peak_async(samples)).unwrap_or(0)
}

#[inline(never)]
fn meter_async_thin(samples: &[i16]) -> i16 {
    poll_once(levels::peak_async_thin(samples)).unwrap_or(0)
}

#[inline(never)]
fn meter_blocks(samples: &[i16]) -> i16 {
    levels::block_peaks(samples).max().unwrap_or(0)
}

#[inline(never)]
fn meter_blocks_boxed(samples: &[i16]) -> i16 {
    levels::block_peaks_boxed(samples).max().unwrap_or(0)
}

fn poll_once<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => value,
        Poll::Pending => unreachable!("these futures never wait"),
    }
}

fn main() {
    let samples = black_box(&[7; 1000][..]);
    let peak = meter_generic(samples);
    assert_eq!(peak, meter_wrapped(samples));
    assert_eq!(peak, meter_inline(samples));
    assert_eq!(peak, meter_async(samples));
    assert_eq!(peak, meter_async_thin(samples));
    assert_eq!(peak, meter_blocks(samples));
    assert_eq!(peak, meter_blocks_boxed(samples));
}
