//! One of the two crates that use `words`. The program is the other.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut context) {
            return value;
        }
    }
}

pub fn headlines(text: &str) -> [String; 4] {
    [
        block_on(words::shout(text)),
        block_on(words::shout_marked(text)),
        block_on(words::shout_boxed(text)),
        words::shout_plain(text),
    ]
}
