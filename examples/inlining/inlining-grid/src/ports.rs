pub fn source_port(header: &[u8]) -> u16 {
    assert!(header.len() >= 20, "short header");
    u16::from_be_bytes([header[0], header[1]])
}
