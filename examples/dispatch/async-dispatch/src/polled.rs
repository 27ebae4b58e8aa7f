//! The store as a trait that is polled, so that there is no future to return.

use crate::store::Memory;

// ANCHOR: polled
use std::future::poll_fn;
use std::task::{Context, Poll};

pub trait PollStore {
    fn poll_get(&mut self, context: &mut Context, key: u32) -> Poll<u32>;
}

pub async fn get(store: &mut dyn PollStore, key: u32) -> u32 {
    poll_fn(|context| store.poll_get(context, key)).await
}
// ANCHOR_END: polled

impl PollStore for Memory {
    fn poll_get(&mut self, _: &mut Context, key: u32) -> Poll<u32> {
        Poll::Ready(self.0[key as usize])
    }
}

pub async fn total_polled(store: &mut dyn PollStore, keys: u32) -> u32 {
    let mut sum = 0;
    for key in 0..keys {
        sum += get(store, key).await;
    }
    sum
}
