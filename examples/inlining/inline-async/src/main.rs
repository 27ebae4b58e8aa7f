//! Which of the two functions behind an `async fn` gets its `inline` attribute.

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

// ANCHOR: on_fn
#[inline(never)]
async fn backoff(attempt: u32) -> u32 {
    100 << attempt.min(6)
}
// ANCHOR_END: on_fn

#[expect(clippy::manual_async_fn, reason = "the block carries the attribute")]
// ANCHOR: on_block
fn backoff_apart(attempt: u32) -> impl Future<Output = u32> {
    #[inline(never)]
    async move {
        100 << attempt.min(6)
    }
}
// ANCHOR_END: on_block

#[inline(always)]
async fn backoff_always(attempt: u32) -> u32 {
    100 << attempt.min(6)
}

#[expect(clippy::manual_async_fn, reason = "the block carries the attribute")]
fn backoff_always_block(attempt: u32) -> impl Future<Output = u32> {
    #[inline(always)]
    async move {
        100 << attempt.min(6)
    }
}

#[inline(never)]
fn poll_fn(attempt: u32, context: &mut Context<'_>) -> Poll<u32> {
    pin!(backoff(attempt)).poll(context)
}

#[inline(never)]
fn poll_block(attempt: u32, context: &mut Context<'_>) -> Poll<u32> {
    pin!(backoff_apart(attempt)).poll(context)
}

#[inline(never)]
fn poll_always_fn(attempt: u32, context: &mut Context<'_>) -> Poll<u32> {
    pin!(backoff_always(attempt)).poll(context)
}

#[inline(never)]
fn poll_always_block(attempt: u32, context: &mut Context<'_>) -> Poll<u32> {
    pin!(backoff_always_block(attempt)).poll(context)
}

fn main() {
    let context = &mut Context::from_waker(Waker::noop());
    for poll in [poll_fn, poll_block, poll_always_fn, poll_always_block] {
        assert_eq!(poll(black_box(2), context), Poll::Ready(400));
    }
}
