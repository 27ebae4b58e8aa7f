//! Async methods called in several ways: allocations for 100 calls, and the sizes of the futures.

mod polled;
mod store;
mod tiered;

use polled::total_polled;
use std::hint::black_box;
use store::{BoxedStore, Memory, total, total_macro, total_twin};
use tiered::{AnyStore, Disk};

// ANCHOR: run
fn block_on<F: Future>(future: F) -> F::Output {
    use std::task::{Context, Poll, Waker};
    let mut future = std::pin::pin!(future);
    loop {
        if let Poll::Ready(output) =
            future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            return output;
        }
    }
}
// ANCHOR_END: run

fn report(future: impl Future<Output = u32>) {
    println!("bytes in the future: {}", size_of_val(&future));
    let counted = allocation_counter::measure(|| assert_eq!(block_on(future), 100));
    println!("allocations: {}", counted.count_total);
    println!("bytes per call: {}", counted.bytes_total / 100);
}

fn main() {
    let keys = black_box(100);
    let mut memory = black_box(Memory(vec![1; 100]));
    match std::env::args().nth(1).as_deref().unwrap_or("native") {
        "native" => report(total(&memory, keys)),
        "native-disk" => report(total(&Disk, keys)),
        "twin" => report(total_twin(black_box(&memory), keys)),
        "twin-disk" => report(total_twin(black_box(&Disk), keys)),
        "macro" => report(total_macro(&memory, keys)),
        "macro-dyn" => report(total_macro(black_box(&memory as &dyn BoxedStore), keys)),
        "polled" => report(total_polled(black_box(&mut memory), keys)),
        "enum" => report(total(&black_box(AnyStore::Memory(memory)), keys)),
        "enum-disk" => report(total(&black_box(AnyStore::Disk(Disk)), keys)),
        other => panic!("no such caller: {other}"),
    }
}
