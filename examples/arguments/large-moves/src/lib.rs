//! The callees, as a crate of their own.

pub mod callees;
pub mod clips;
pub mod errors;

#[inline(never)]
pub fn copy_128(packet: &[u8; 128]) -> [u8; 128] {
    *packet
}

#[inline(never)]
pub fn copy_129(packet: &[u8; 129]) -> [u8; 129] {
    *packet
}

#[inline(never)]
pub fn copy_256(packet: &[u8; 256]) -> [u8; 256] {
    *packet
}

#[inline(never)]
pub fn copy_257(packet: &[u8; 257]) -> [u8; 257] {
    *packet
}
