//! Reading one field through `&T`, `&Arc<T>` and `Arc<T>`.

use std::sync::Arc;

// ANCHOR: read
pub struct Config {
    pub retries: u32,
}

pub fn retries_ref(config: &Config) -> u32 {
    config.retries
}

pub fn retries_arc(config: Arc<Config>) -> u32 {
    config.retries
}
// ANCHOR_END: read

// ANCHOR: callers
#[inline(never)]
pub fn lend(config: &Arc<Config>) -> u32 {
    retries_ref(config)
}

#[inline(never)]
pub fn share(config: &Arc<Config>) -> u32 {
    retries_arc(Arc::clone(config))
}
// ANCHOR_END: callers

#[inline(never)]
pub fn read_direct(config: &Config) -> u32 {
    config.retries
}

#[inline(never)]
pub fn read_through_arc(config: &Arc<Config>) -> u32 {
    config.retries
}

pub struct Worker {
    pub config: Arc<Config>,
}

fn worker_from_owned(config: Arc<Config>) -> Worker {
    Worker { config }
}

fn worker_from_borrowed(config: &Arc<Config>) -> Worker {
    Worker { config: Arc::clone(config) }
}

#[inline(never)]
pub fn hand_over(config: Arc<Config>) -> Worker {
    worker_from_owned(config)
}

#[inline(never)]
pub fn lend_then_drop(config: Arc<Config>) -> Worker {
    worker_from_borrowed(&config)
}
