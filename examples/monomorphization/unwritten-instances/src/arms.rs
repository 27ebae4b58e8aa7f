//! A dead arm that calls, and one that awaits.

use std::hint::black_box;
use std::task::Poll;

// ANCHOR: arms
pub async fn send<T>(message: T) {
    if const { size_of::<T>() > 16 } {
        send_boxed(Box::new(message)).await;
    } else {
        send_inline(message).await;
    }
}
// ANCHOR_END: arms

pub async fn send_without_waiting<T>(message: T) {
    wait_for_room().await;
    if const { size_of::<T>() > 16 } {
        push_boxed(Box::new(message));
    } else {
        black_box(message);
    }
}

async fn send_boxed<T>(message: Box<T>) {
    wait_for_room().await;
    store_boxed(message);
}

async fn send_inline<T>(message: T) {
    wait_for_room().await;
    black_box(message);
}

#[inline(never)]
fn store_boxed<T>(message: Box<T>) {
    black_box(message);
}

#[inline(never)]
fn push_boxed<T>(message: Box<T>) {
    black_box((message, "pushed"));
}

async fn wait_for_room() {
    std::future::poll_fn(
        |_| if black_box(true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}
