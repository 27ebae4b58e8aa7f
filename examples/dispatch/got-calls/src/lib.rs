//! Functions in another crate than `main`.

#[inline(never)]
pub fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

#[inline(never)]
pub fn highest(bytes: &[u8]) -> u8 {
    bytes.iter().copied().max().unwrap_or(0)
}

#[inline(never)]
pub fn to_public_neighbor(bytes: &[u8]) -> u8 {
    highest(bytes)
}
