//! The same work, offered to other crates in four ways.

use std::future::ready;
use std::pin::Pin;

// ANCHOR: library
pub async fn shout(text: &str) -> String {
    ready(text).await.split(' ').map(str::to_uppercase).collect()
}

#[inline(never)]
pub async fn shout_marked(text: &str) -> String {
    ready(text).await.split(' ').map(str::to_uppercase).collect()
}

pub fn shout_boxed(text: &str) -> Pin<Box<dyn Future<Output = String> + '_>> {
    Box::pin(
        async move { ready(text).await.split(' ').map(str::to_uppercase).collect() },
    )
}

pub fn shout_plain(text: &str) -> String {
    text.split(' ').map(str::to_uppercase).collect()
}
// ANCHOR_END: library
