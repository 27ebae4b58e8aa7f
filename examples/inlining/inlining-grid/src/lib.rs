//! Readers of TCP header fields. Each has its own offset, so that none are merged.

// ANCHOR: reader
pub fn destination_port(header: &[u8]) -> u16 {
    assert!(header.len() >= 20, "short header");
    u16::from_be_bytes([header[2], header[3]])
}
// ANCHOR_END: reader

#[inline]
pub fn window(header: &[u8]) -> u16 {
    assert!(header.len() >= 20, "short header");
    u16::from_be_bytes([header[14], header[15]])
}

#[inline(always)]
pub fn checksum(header: &[u8]) -> u16 {
    assert!(header.len() >= 20, "short header");
    u16::from_be_bytes([header[16], header[17]])
}

#[inline(never)]
pub fn urgent_pointer(header: &[u8]) -> u16 {
    assert!(header.len() >= 20, "short header");
    u16::from_be_bytes([header[18], header[19]])
}
