//! The handshake with generic methods. `erased.rs` is this file with `dyn` for `impl`.

use crate::{Binary, Position, Reading, Text};
use std::fmt::Write as _;

// ANCHOR: traits
pub trait Serialize {
    fn serialize(&self, out: &mut impl Serializer);
}

pub trait Serializer {
    fn number(&mut self, number: u32);
    fn field(&mut self, name: &str, value: &impl Serialize);
}
// ANCHOR_END: traits

// ANCHOR: values
impl Serialize for Position {
    fn serialize(&self, out: &mut impl Serializer) {
        out.field("x", &self.x);
        out.field("y", &self.y);
    }
}

impl Serialize for u32 {
    fn serialize(&self, out: &mut impl Serializer) {
        out.number(*self);
    }
}
// ANCHOR_END: values

impl Serialize for Reading {
    fn serialize(&self, out: &mut impl Serializer) {
        out.field("time", &self.time);
        out.field("position", &self.position);
        out.field("level", &self.level);
    }
}

// ANCHOR: binary
impl Serializer for Binary {
    fn number(&mut self, number: u32) {
        self.bytes.extend_from_slice(&number.to_le_bytes());
    }

    fn field(&mut self, _name: &str, value: &impl Serialize) {
        value.serialize(self);
    }
}
// ANCHOR_END: binary

impl Serializer for Text {
    fn number(&mut self, number: u32) {
        write!(self.text, "{number}").expect("a string accepts any text");
    }

    fn field(&mut self, name: &str, value: &impl Serialize) {
        self.text.push_str(name);
        self.text.push('(');
        value.serialize(self);
        self.text.push(')');
    }
}

#[inline(never)]
pub fn save(readings: &[Reading], out: &mut impl Serializer) {
    for reading in readings {
        reading.serialize(out);
    }
}
