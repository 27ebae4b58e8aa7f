//! The handshake with trait objects. `generic.rs` is this file with `impl` for `dyn`.

use crate::{Binary, Position, Reading, Text};
use std::fmt::Write as _;

// ANCHOR: traits
pub trait Serialize {
    fn serialize(&self, out: &mut dyn Serializer);
}

pub trait Serializer {
    fn number(&mut self, number: u32);
    fn field(&mut self, name: &str, value: &dyn Serialize);
}
// ANCHOR_END: traits

impl Serialize for Position {
    fn serialize(&self, out: &mut dyn Serializer) {
        out.field("x", &self.x);
        out.field("y", &self.y);
    }
}

impl Serialize for u32 {
    fn serialize(&self, out: &mut dyn Serializer) {
        out.number(*self);
    }
}

impl Serialize for Reading {
    fn serialize(&self, out: &mut dyn Serializer) {
        out.field("time", &self.time);
        out.field("position", &self.position);
        out.field("level", &self.level);
    }
}

impl Serializer for Binary {
    fn number(&mut self, number: u32) {
        self.bytes.extend_from_slice(&number.to_le_bytes());
    }

    fn field(&mut self, _name: &str, value: &dyn Serialize) {
        value.serialize(self);
    }
}

impl Serializer for Text {
    fn number(&mut self, number: u32) {
        write!(self.text, "{number}").expect("a string accepts any text");
    }

    fn field(&mut self, name: &str, value: &dyn Serialize) {
        self.text.push_str(name);
        self.text.push('(');
        value.serialize(self);
        self.text.push(')');
    }
}

#[inline(never)]
pub fn save(readings: &[Reading], out: &mut dyn Serializer) {
    for reading in readings {
        reading.serialize(out);
    }
}
