//! Calls each method of a library from a function of its own, in another crate.

use std::hint::black_box;

use packet::{Framed, Packet, View, is_retry};

// ANCHOR: callers
#[inline(never)]
fn is_control(packet: &Packet) -> bool {
    packet.channel() == 0
}

#[inline(never)]
fn is_keepalive(packet: &Packet) -> bool {
    packet.payload().is_empty()
}
// ANCHOR_END: callers

#[inline(never)]
fn is_jumbo(packet: &Packet) -> bool {
    packet.size() > 1500
}

#[inline(never)]
fn is_reusable(packet: &Packet) -> bool {
    packet.capacity() >= 512
}

#[inline(never)]
fn is_ping(packet: &Packet) -> bool {
    packet.kind() == 9
}

#[inline(never)]
fn is_batch(packet: &Packet, frame_size: usize) -> bool {
    packet.frames(frame_size) > 1
}

#[inline(never)]
fn is_terminated(packet: &Packet) -> bool {
    packet.trailer() == b'\n'
}

#[inline(never)]
fn lane_mask(packet: &Packet) -> u8 {
    1 << packet.lane()
}

#[inline(never)]
fn reroute(packet: &mut Packet, channel: u16) {
    packet.set_channel(channel + 1);
}

#[inline(never)]
fn recycle(packet: &mut Packet) {
    packet.set_bytes(Vec::new());
}

#[inline(never)]
fn priority(packet: &Packet) -> u8 {
    if packet.is_urgent() { 7 } else { 1 }
}

#[inline(never)]
fn header_size(packet: &Packet) -> u8 {
    if packet.is_first() { 12 } else { 4 }
}

#[inline(never)]
fn is_fresh(bytes: &[u8], seen: u16) -> bool {
    !is_retry(bytes, seen)
}

#[inline(never)]
fn has_options(bytes: &[u8]) -> bool {
    !View(bytes).options().is_empty()
}

#[inline(never)]
fn has_body(packet: &Packet) -> bool {
    !packet.body().is_empty()
}

fn main() {
    // Keeps a named copy of each method, for the claims to find where it is inlined.
    black_box(Packet::channel as fn(_) -> _);
    black_box(Packet::capacity as fn(_) -> _);
    black_box(Packet::kind as fn(_) -> _);
    black_box(Packet::frames as fn(_, _) -> _);
    black_box(Packet::payload as fn(_) -> _);
    black_box(Packet::size as fn(_) -> _);
    black_box(Packet::trailer as fn(_) -> _);
    black_box(Packet::lane as fn(_) -> _);
    black_box(Packet::set_channel as fn(_, _));
    black_box(Packet::set_bytes as fn(_, _));
    black_box(is_retry as fn(&'static [u8], _) -> _);
    black_box(Packet::body as fn(_) -> _);

    let packet = &mut Packet { channel: 0, bytes: vec![9, 0x80, 0, 0, b'\n'] };
    let packet = black_box(packet);
    assert!(is_control(packet) && is_ping(packet) && is_terminated(packet));
    assert!(!is_keepalive(packet) && !is_jumbo(packet) && !is_reusable(packet));
    assert!(is_batch(packet, black_box(2)));
    assert_eq!((priority(packet), header_size(packet)), (7, 12));
    assert!(!is_fresh(&packet.bytes, black_box(0)));
    assert!(has_options(&packet.bytes) && has_body(packet));
    reroute(packet, black_box(2));
    recycle(packet);
    assert_eq!((lane_mask(packet), packet.size()), (8, 0));
}
