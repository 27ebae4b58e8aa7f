//! Traits for writing and checking packets, with `inline` in each place that can hold it.

#![cfg_attr(
    feature = "on-signature",
    expect(
        unused_attributes,
        clippy::inline_fn_without_body,
        reason = "the subject here"
    )
)]

// ANCHOR: required
pub trait Sink {
    #[cfg_attr(feature = "on-signature", inline(always))]
    fn put(&mut self, byte: u8);
}

pub struct Buffer(pub Vec<u8>);

impl Sink for Buffer {
    #[cfg_attr(feature = "on-impl", inline)]
    fn put(&mut self, byte: u8) {
        self.0.push(byte);
    }
}
// ANCHOR_END: required

// ANCHOR: default
pub trait Packet {
    #[cfg_attr(feature = "on-default", inline(always))]
    fn write_tag(&self, out: &mut Vec<u8>) {
        out.push(0);
    }
}

pub struct Ping;
pub struct Close;

impl Packet for Ping {}

impl Packet for Close {
    fn write_tag(&self, out: &mut Vec<u8>) {
        out.push(8);
    }
}
// ANCHOR_END: default

// ANCHOR: parameters
pub struct Text<'a>(pub &'a str);
pub struct Data<T>(pub T);

impl Packet for Text<'_> {
    fn write_tag(&self, out: &mut Vec<u8>) {
        out.push(1);
    }
}

impl<T> Packet for Data<T> {
    fn write_tag(&self, out: &mut Vec<u8>) {
        out.push(2);
    }
}
// ANCHOR_END: parameters

// ANCHOR: checksum
pub trait Checksum {
    fn add(&mut self, byte: u8);

    fn add_all(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.add(byte);
        }
    }
}

pub struct Sum(pub u8);

impl Checksum for Sum {
    #[inline(always)]
    fn add(&mut self, byte: u8) {
        self.0 = self.0.wrapping_add(byte);
    }
}
// ANCHOR_END: checksum

// ANCHOR: total
pub struct Total(pub u32);

impl Checksum for Total {
    #[cfg_attr(feature = "on-impl", inline)]
    fn add(&mut self, byte: u8) {
        self.0 = self.0.checked_add(byte.into()).expect("packet too long");
    }
}
// ANCHOR_END: total

// ANCHOR: derived
#[derive(Clone)]
pub struct Host(pub String);

pub struct Topic(pub String);

impl Clone for Topic {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
// ANCHOR_END: derived
