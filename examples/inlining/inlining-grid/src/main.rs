//! Calls five readers that differ in their attribute or in where they are defined.

use std::hint::black_box;

use inlining_grid::{checksum, destination_port, urgent_pointer, window};
use ports::source_port;

mod ports;

#[inline(never)]
fn read_source_port(header: &[u8]) -> u32 {
    source_port(header) as u32
}

#[inline(never)]
fn read_destination_port(header: &[u8]) -> u32 {
    destination_port(header) as u32
}

#[inline(never)]
fn read_window(header: &[u8]) -> u32 {
    window(header) as u32
}

#[inline(never)]
fn read_checksum(header: &[u8]) -> u32 {
    checksum(header) as u32
}

#[inline(never)]
fn read_urgent_pointer(header: &[u8]) -> u32 {
    urgent_pointer(header) as u32
}

fn main() {
    let header = black_box(&[7; 20][..]);
    // A second use of each reader, because LLVM favors a function with one caller.
    for reader in [source_port, destination_port, window, checksum, urgent_pointer] {
        assert!(black_box(reader)(header) == 0x0707);
    }
    assert!(read_source_port(header) == 0x0707);
    assert!(read_destination_port(header) == 0x0707);
    assert!(read_window(header) == 0x0707);
    assert!(read_checksum(header) == 0x0707);
    assert!(read_urgent_pointer(header) == 0x0707);
}
