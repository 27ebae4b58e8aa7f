//! What a method call resolves to, and what the dereferences in front of it cost.

use std::rc::Rc;
use std::sync::LazyLock;

// ANCHOR: packet
pub trait Checksum {
    fn checksum(&self) -> u32;
}

pub struct Packet {
    pub words: [u32; 64],
    pub cached: u32,
}

impl Checksum for Packet {
    #[inline(never)]
    fn checksum(&self) -> u32 {
        self.words.iter().fold(0, |sum, word| sum ^ word)
    }
}

impl Packet {
    pub fn checksum(&self) -> u32 {
        self.cached
    }
}
// ANCHOR_END: packet

#[inline(never)]
// ANCHOR: concrete
pub fn is_intact(packet: &Packet, expected: u32) -> bool {
    packet.checksum() == expected
}
// ANCHOR_END: concrete

#[inline(never)]
// ANCHOR: generic
pub fn is_intact_generic<P: Checksum>(packet: &P, expected: u32) -> bool {
    packet.checksum() == expected
}
// ANCHOR_END: generic

#[inline(never)]
pub fn is_intact_qualified(packet: &Packet, expected: u32) -> bool {
    <Packet as Checksum>::checksum(packet) == expected
}

#[inline(never)]
pub fn checksum_near(packet: &Packet) -> u32 {
    packet.checksum()
}

#[inline(never)]
pub fn checksum_far(packet: &&Rc<Packet>) -> u32 {
    packet.checksum()
}

// ANCHOR: table
pub struct Gamma([u8; 256]);

impl Gamma {
    fn apply(&self, level: u8) -> u8 {
        self.0[usize::from(level)]
    }
}

static GAMMA: LazyLock<Gamma> =
    LazyLock::new(|| Gamma(std::array::from_fn(|level| (level * level / 255) as u8)));
// ANCHOR_END: table

#[inline(never)]
// ANCHOR: each
pub fn correct(pixels: &mut [u8]) {
    for pixel in pixels {
        *pixel = GAMMA.apply(*pixel);
    }
}
// ANCHOR_END: each

#[inline(never)]
// ANCHOR: once
pub fn correct_hoisted(pixels: &mut [u8]) {
    let gamma: &Gamma = &GAMMA;
    for pixel in pixels {
        *pixel = gamma.apply(*pixel);
    }
}
// ANCHOR_END: once

pub fn build_table() {
    LazyLock::force(&GAMMA);
}
