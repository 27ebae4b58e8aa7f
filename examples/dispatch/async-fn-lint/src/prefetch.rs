//! Generic code that hands a call to another thread.

use crate::Store;

/// Has the bounds that a multithreaded runtime puts on a task.
fn spawn(_task: impl Future + Send + 'static) {}

// ANCHOR: prefetch
pub fn prefetch(store: impl Store + Send + 'static) {
    spawn(async move { store.get(7).await });
}
// ANCHOR_END: prefetch
