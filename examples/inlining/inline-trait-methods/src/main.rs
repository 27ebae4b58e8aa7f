//! Calls the library's trait methods from another crate.

use std::hint::black_box;

use inline_trait_methods::{
    Buffer, Checksum, Close, Data, Host, Packet, Ping, Sink, Sum, Text, Topic, Total,
};

#[cfg(feature = "rejected-block")]
mod rejected;

#[inline(never)]
fn end_line(sink: &mut impl Sink) {
    sink.put(b'\n');
}

#[inline(never)]
fn send_ping(out: &mut Vec<u8>) {
    Ping.write_tag(out);
}

#[inline(never)]
fn send_close(out: &mut Vec<u8>) {
    Close.write_tag(out);
}

#[inline(never)]
fn send_text(text: &Text<'_>, out: &mut Vec<u8>) {
    text.write_tag(out);
}

#[inline(never)]
fn send_data(data: &Data<u32>, out: &mut Vec<u8>) {
    data.write_tag(out);
}

#[inline(never)]
fn each_generic(checksum: &mut impl Checksum, bytes: &[u8]) {
    for &byte in bytes {
        checksum.add(byte);
    }
}

// ANCHOR: dynamic
#[inline(never)]
fn each_dyn(checksum: &mut dyn Checksum, bytes: &[u8]) {
    for &byte in bytes {
        checksum.add(byte);
    }
}

#[inline(never)]
fn all_dyn(checksum: &mut dyn Checksum, bytes: &[u8]) {
    checksum.add_all(bytes);
}
// ANCHOR_END: dynamic

#[inline(never)]
fn copy_host(host: &Host) -> Host {
    host.clone()
}

#[inline(never)]
fn copy_topic(topic: &Topic) -> Topic {
    topic.clone()
}

fn main() {
    let mut buffer = Buffer(Vec::new());
    end_line(black_box(&mut buffer));
    send_ping(black_box(&mut buffer.0));
    send_close(black_box(&mut buffer.0));
    send_text(black_box(&Text("hello")), black_box(&mut buffer.0));
    send_data(black_box(&Data(7)), black_box(&mut buffer.0));
    assert_eq!(buffer.0, [b'\n', 0, 8, 1, 2]);

    let bytes = black_box(&[1; 1000][..]);
    let mut sums = [Sum(0), Sum(0), Sum(0)];
    each_generic(black_box(&mut sums[0]), bytes);
    each_dyn(black_box(&mut sums[1]), bytes);
    all_dyn(black_box(&mut sums[2]), bytes);
    assert_eq!(sums.map(|sum| sum.0), [232; 3]);

    let mut total = Total(0);
    black_box::<&mut dyn Checksum>(&mut total).add_all(bytes);
    assert_eq!(total.0, 1000);

    let (host, topic) = (Host("mars".into()), Topic("dust".into()));
    assert_eq!(copy_host(black_box(&host)).0, host.0);
    assert_eq!(copy_topic(black_box(&topic)).0, topic.0);
}
