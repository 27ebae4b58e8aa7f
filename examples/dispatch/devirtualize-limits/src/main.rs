use devirtualize_limits::*;
use std::future::poll_fn;
use std::hint::black_box;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Waits once. `block_on` polls again without being woken.
async fn next_sample() -> f32 {
    let mut is_ready = false;
    poll_fn(|_| {
        if black_box(is_ready) {
            return Poll::Ready(black_box(1.0));
        }
        is_ready = true;
        Poll::Pending
    })
    .await
}

async fn made_before(factor: f32) -> f32 {
    let effect: &dyn Effect = &Gain(factor);
    let sample = next_sample().await;
    effect.apply(sample)
}

async fn made_after(factor: f32) -> f32 {
    let sample = next_sample().await;
    let effect: &dyn Effect = &Gain(factor);
    effect.apply(sample)
}

#[inline(never)]
fn sort_dyn(level: f32, samples: &mut [f32]) {
    rank(&Gain(level), samples);
}

#[inline(never)]
fn sort_static(level: f32, samples: &mut [f32]) {
    rank_generic(&Gain(level), samples);
}

fn main() {
    let factor = black_box(0.5);
    let samples =
        black_box((0..1000).map(|i| (i * 617 % 1000) as f32).collect::<Vec<_>>());
    let (mut first, mut second) = (samples.clone(), samples);
    sort_dyn(factor, &mut first);
    sort_static(factor, &mut second);
    assert_eq!(first, second);

    let mut log = String::new();
    boxed_log(factor, black_box(&mut log));
    assert_eq!(log, "gain 0.5");
    assert_eq!(boxed_apply(factor, black_box(1.0)), 0.5);
    assert_eq!(from_once_lock(black_box(1.0)), 0.5);

    assert_eq!(headroom(&Gain(factor)), headroom(&Gain(black_box(0.5))));
    assert_eq!(boost(&Gain(factor)), boost_from_library(factor));

    assert_eq!(block_on(pin!(made_before(factor))), block_on(pin!(made_after(factor))));
}

fn block_on(future: Pin<&mut dyn Future<Output = f32>>) -> f32 {
    let mut future = black_box(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}
