//! The values and the formats that both forms share.

// ANCHOR: small
pub struct Position {
    pub x: u32,
    pub y: u32,
}

pub struct Binary {
    pub bytes: Vec<u8>,
}
// ANCHOR_END: small

pub struct Reading {
    pub time: u32,
    pub position: Position,
    pub level: u32,
}

pub struct Text {
    pub text: String,
}
