//! Tail calls, which take 5 bytes if direct and 6 through the GOT.

use std::hint::black_box;

#[inline(never)]
fn parity(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte).count_ones() as u8 % 2
}

unsafe extern "C" {
    safe fn getpid() -> i32;
}

#[inline(never)]
fn to_same_crate(bytes: &[u8]) -> u8 {
    parity(bytes)
}

// ANCHOR: other
#[inline(never)]
fn to_other_crate(bytes: &[u8]) -> u8 {
    got_calls::checksum(bytes)
}
// ANCHOR_END: other

#[inline(never)]
fn to_c_library() -> i32 {
    getpid()
}

#[inline(never)]
fn to_pointer(bytes: &[u8], function: fn(&[u8]) -> u8) -> u8 {
    function(bytes)
}

fn main() {
    assert_eq!(to_pointer(black_box(&[1, 2]), black_box(got_calls::highest)), 2);
    assert_eq!(to_same_crate(black_box(&[1, 2])), 0);
    assert_eq!(to_other_crate(black_box(&[1, 2])), 3);
    assert_eq!(got_calls::to_public_neighbor(black_box(&[1, 2])), 2);
    assert!(to_c_library() > 0);
}
