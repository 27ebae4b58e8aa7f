//! How much room an argument takes inside a future.

#![expect(clippy::manual_async_fn, reason = "the two forms differ in size")]

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

// ANCHOR: support
fn checksum(bytes: &[u8]) -> u32 {
    bytes.iter().copied().map(u32::from).sum()
}

/// Is pending once, as a socket might be.
async fn writable() {
    let mut is_ready = false;
    std::future::poll_fn(move |context| {
        if std::mem::replace(&mut is_ready, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await
}

fn run<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut context) {
            return output;
        }
    }
}
// ANCHOR_END: support

// ANCHOR: send
type Packet = [u8; 8192];

async fn send(packet: Packet) -> u32 {
    writable().await;
    checksum(&packet)
}

fn send_block(packet: Packet) -> impl Future<Output = u32> {
    async move {
        writable().await;
        checksum(&packet)
    }
}
// ANCHOR_END: send

async fn send_early(packet: Packet) -> u32 {
    let sum = checksum(&packet);
    writable().await;
    sum
}

async fn send_header(packet: Packet) -> u8 {
    let kind = packet[0];
    writable().await;
    kind
}

struct Message {
    packet: Packet,
    topic: String,
}

async fn send_message_header(message: Message) -> usize {
    let length = usize::from(message.packet[0]);
    writable().await;
    length
}

async fn send_queued(message: Message, queue: fn(Message)) {
    queue(message);
    writable().await;
}

#[cfg(feature = "relay")]
async fn relay(packet: Packet) -> u32 {
    send(packet).await
}

#[cfg(feature = "relay")]
fn relay_block(packet: Packet) -> impl Future<Output = u32> {
    async move { send(packet).await }
}

async fn send_borrowed(packet: &Packet) -> u32 {
    writable().await;
    checksum(packet)
}

async fn send_boxed(packet: Box<Packet>) -> u32 {
    writable().await;
    checksum(&*packet)
}

// ANCHOR: logged
async fn logged(task: impl Future<Output = u32>) -> u32 {
    let sum = task.await;
    eprintln!("sent, with checksum {sum}");
    sum
}
// ANCHOR_END: logged

fn logged_block(task: impl Future<Output = u32>) -> impl Future<Output = u32> {
    async move {
        let sum = task.await;
        eprintln!("sent, with checksum {sum}");
        sum
    }
}

async fn upload(packet: &Packet) -> u32 {
    #[cfg(feature = "by-value")]
    return send(*packet).await;
    #[cfg(not(feature = "by-value"))]
    return send_borrowed(packet).await;
}

fn size(future: impl Future<Output = u32>) -> usize {
    let bytes = size_of_val(&future);
    assert_eq!(run(future), 8192);
    bytes
}

fn main() {
    let packet = black_box([1; 8192]);
    assert_eq!(run(upload(&packet)), 8192);
    let message = || Message { packet, topic: String::from("status") };
    let bytes = match std::env::args().nth(1).unwrap_or_default().as_str() {
        "value" => size(send(packet)),
        "early" => size(send_early(packet)),
        "header" => size_of_val(&send_header(packet)),
        "message" => size_of_val(&send_message_header(message())),
        "queued" => size_of_val(&send_queued(message(), |message| drop(message.topic))),
        #[cfg(feature = "relay")]
        "relay" => size(relay(packet)),
        #[cfg(feature = "relay")]
        "relay-block" => size(relay_block(packet)),
        "block" => size(send_block(packet)),
        "borrowed" => size(send_borrowed(&packet)),
        "boxed" => size(send_boxed(Box::new(packet))),
        "once" => size(logged(send(packet))),
        "twice" => size(logged(logged(send(packet)))),
        "once-block" => size(logged_block(send(packet))),
        "pinned" => size(logged(pin!(send(packet)))),
        "box-pinned" => size(logged(Box::pin(send(packet)))),
        other => panic!("no such case: {other}"),
    };
    println!("bytes: {bytes}");
}
