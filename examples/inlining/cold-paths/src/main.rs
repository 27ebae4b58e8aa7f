//! Network code with rare branches. Features choose how those are marked.

use std::hint::black_box;
use std::io::{Read, repeat};
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

mod alarm;
mod link;
mod reader;
mod ring;

fn main() {
    let mut link = black_box(link::Link::default());
    let is_runt = std::env::args().nth(1).is_some_and(|packet| packet == "runt");
    let length = if is_runt { 60 } else { 1500 };
    link.receive(black_box(length));
    assert_eq!((link.bytes, link.runts), (length, u64::from(is_runt)));

    let mut alarms = black_box(Vec::new());
    alarm::check(&mut alarms, black_box(2000));
    alarm::enforce(&mut alarms, black_box(2000));
    assert_eq!(alarm::admit(&mut alarms, black_box(2000)), Ok(()));
    assert_eq!(alarms, [2000]);

    let mut source = repeat(1).take(100_000);
    let mut reader = reader::Reader::new(&mut source);
    assert_eq!(reader::sum_words(black_box(&mut reader)), 50_000 * 257);

    assert_eq!(ring::next_slot(black_box(7), black_box(8)), 0);
    let task: Pin<&mut dyn Future<Output = usize>> = pin!(ring::next_slot_async(7, 8));
    let slot = black_box(task).poll(&mut Context::from_waker(Waker::noop()));
    assert_eq!(slot, Poll::Ready(0));
}
