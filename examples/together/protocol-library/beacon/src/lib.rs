//! A heartbeat protocol, by which hosts tell each other that they are alive.
//!
//! A message is a version byte, a 32-bit sequence number, a host name and a payload.
//! The last two each follow a 16-bit length. Numbers are big-endian, and a datagram
//! holds any number of messages.

#![no_std]
#![forbid(unsafe_code)]

mod cursor;
mod decode;
mod encode;
#[cfg_attr(feature = "derive", path = "error_derived.rs")]
mod error;
mod sender;

pub use cursor::Cursor;
pub use decode::{decode, for_each};
pub use error::Error;
pub use sender::Sender;

pub const VERSION: u8 = 1;

// ANCHOR: heartbeat
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Heartbeat<'a> {
    pub sequence: u32,
    pub host: &'a str,
    pub payload: &'a [u8],
}
// ANCHOR_END: heartbeat

#[cfg(feature = "rejected-clock")]
pub fn read_the_clock() {
    let _now = std::time::Instant::now();
}
