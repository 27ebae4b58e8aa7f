//! Benchmarks of a checksum, with `black_box` at one end of the work or at both.

use std::hint::black_box;

// ANCHOR: benches
fn checksum(packet: &[u8]) -> u16 {
    packet.iter().fold(0, |sum, &byte| sum.rotate_left(1) ^ u16::from(byte))
}

const PACKET: &[u8] = b"GET /index.html";

#[inline(never)]
fn hide_input(rounds: u32) {
    for _ in 0..rounds {
        checksum(black_box(PACKET));
    }
}

#[inline(never)]
fn hide_result(rounds: u32) {
    for _ in 0..rounds {
        black_box(checksum(PACKET));
    }
}

#[inline(never)]
fn hide_both(rounds: u32) {
    for _ in 0..rounds {
        black_box(checksum(black_box(PACKET)));
    }
}
// ANCHOR_END: benches

const LONG_PACKET: &[u8] = &[b'x'; 500];

#[inline(never)]
fn long_both(rounds: u32) {
    for _ in 0..rounds {
        black_box(checksum(black_box(LONG_PACKET)));
    }
}

#[inline(never)]
fn long_known(rounds: u32) {
    for _ in 0..rounds {
        black_box(checksum(LONG_PACKET));
    }
}

#[inline(never)]
fn long_unused(rounds: u32) {
    for _ in 0..rounds {
        checksum(black_box(LONG_PACKET));
    }
}

#[inline(never)]
fn long_asserted(rounds: u32) {
    for _ in 0..rounds {
        assert_ne!(checksum(black_box(LONG_PACKET)), 1);
    }
}

fn main() {
    let rounds = black_box(1000);
    hide_input(rounds);
    hide_result(rounds);
    hide_both(rounds);
    long_both(rounds);
    long_known(rounds);
    long_unused(rounds);
    long_asserted(rounds);
}
