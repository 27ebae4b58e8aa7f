//! A module of its own, which can become a codegen unit of its own.

pub fn version(header: &[u8]) -> u8 {
    assert!(header.len() >= 4, "short header");
    header[3]
}

pub fn resolution(text: &str) -> Option<(u16, u16)> {
    let (across, down) = text.split_once(',')?;
    Some((across.parse().ok()?, down.parse().ok()?))
}
