//! One number formatter, with its radix fixed at each call in several ways.

use std::hint::black_box;

mod by_always;
mod by_always_adapter;
mod by_argument;
mod by_capture;
mod by_closure;
mod by_const;
mod by_const_adapter;
mod by_macro;
mod by_marker;
#[cfg(feature = "rejected-types")]
mod rejected;
mod width;

// ANCHOR: digits
const DIGITS: &[u8; 16] = b"0123456789abcdef";
// ANCHOR_END: digits

type Writer = fn(&[u64], &mut Vec<u8>);

fn main() {
    let variants: [[Writer; 3]; 9] = [
        [by_argument::sizes, by_argument::offsets, by_argument::addresses],
        [by_always::sizes, by_always::offsets, by_always::addresses],
        [by_const::sizes, by_const::offsets, by_const::addresses],
        [by_marker::sizes, by_marker::offsets, by_marker::addresses],
        [by_closure::sizes, by_closure::offsets, by_closure::addresses],
        [by_capture::sizes, by_capture::offsets, by_capture::addresses],
        [by_macro::sizes, by_macro::offsets, by_macro::addresses],
        [
            by_always_adapter::sizes,
            by_always_adapter::offsets,
            by_always_adapter::addresses,
        ],
        [
            by_const_adapter::sizes,
            by_const_adapter::offsets,
            by_const_adapter::addresses,
        ],
    ];
    for writers in black_box(variants) {
        let mut out = Vec::new();
        for write in writers {
            write(&[0, 255], &mut out);
        }
        assert_eq!(out, b"0 255 +0 255 0 ff ");
    }

    let value = black_box(255);
    assert_eq!(width::width::<16>(value), 2);
    assert_eq!(width::width_with_plain_if::<16>(value), 2);
    assert_eq!(width::width_with_flag::<true>(value, 16), 2);
}
