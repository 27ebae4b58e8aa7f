//! Calls each function, and holds the private ones whose signatures LLVM may change.

use std::cell::Cell;
use std::hint::black_box;
use std::marker::PhantomPinned;
use std::pin::{Pin, pin};
use std::task::{Context, Waker};

use reference_promises::*;

// ANCHOR: private
#[inline(never)]
fn pixels(frame: &Frame) -> u32 {
    frame.width * frame.height
}

#[inline(never)]
fn bytes(frame: &Frame) -> u32 {
    frame.width * frame.height * frame.depth
}
// ANCHOR_END: private

#[inline(never)]
fn call_private(width: u32, height: u32, depth: u32) -> u32 {
    pixels(&Frame { width, height, depth })
}

#[inline(never)]
fn call_exported(width: u32, height: u32, depth: u32) -> u32 {
    exported_pixels(&Frame { width, height, depth })
}

#[inline(never)]
fn call_three(width: u32, height: u32, depth: u32) -> u32 {
    bytes(&Frame { width, height, depth })
}

fn main() {
    let (mut plain, mut raw, cell, step) = (0, 0, Cell::new(0), black_box(2));
    advance_twice(&mut plain, &step);
    advance_twice_cell(&cell, &Cell::new(step));
    // SAFETY: both pointers come from live locals.
    unsafe { advance_twice_raw(&raw mut raw, &raw const step) };
    assert_eq!([plain, raw], [cell.get(); 2]);

    let tick = black_box::<fn()>(|| ());
    assert_eq!(drift(&plain, tick), drift_cell(&cell, tick));
    let mut track = black_box(Track { length: 180, plays: cell });
    assert_eq!(growth(&track, tick), growth_mut(&mut track, tick));
    let mut anchored = Anchored(plain, PhantomPinned);
    assert_eq!(drift_mut(&mut plain, tick), drift_mut_anchored(&mut anchored, tick));
    assert_eq!(drift_box(Box::new(plain), tick).0, 0);
    assert_eq!(drift_box_anchored(Box::new(anchored), tick).0, 0);

    let mut mixer = black_box(Mixer { input: vec![0.5; 64], output: vec![0.0; 64] });
    mixer.mix();
    mixer.mix_with_helper();
    mixer.mix_each();
    mixer.mix_each_hinted();
    mixer.mix_indexed();
    add_apart(&mut mixer.output, &mixer.input);
    {
        let task: Pin<&mut dyn Future<Output = ()>> =
            pin!(add_async(&mut mixer.output, &mixer.input));
        assert!(
            black_box(task).poll(&mut Context::from_waker(Waker::noop())).is_ready()
        );
    }
    assert_eq!(mixer.output, [3.5; 64]);

    let (width, height, depth) = black_box((640, 480, 1));
    let area = call_private(width, height, depth);
    assert_eq!(call_exported(width, height, depth), area);
    assert_eq!(call_three(width, height, depth), area);
}
