//! Encodes one message of each kind.

use std::hint::black_box;

use inline_everything::{ENCODERS, FIELDS};

fn main() {
    let mut out = Vec::new();
    for encode in black_box(ENCODERS) {
        encode(&FIELDS, &mut out);
    }
    assert_eq!(out[..5], [16, 7, 17, 0xac, 0x02]);
}
