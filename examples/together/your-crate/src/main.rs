//! A small log filter, standing in for the reader's own program.

use std::fmt::Display;
use std::hint::black_box;

// ANCHOR: program
pub struct Entry<'a> {
    level: u8,
    message: &'a [u8],
}

fn is_urgent(entry: &Entry<'_>) -> bool {
    entry.level >= 4
}

#[inline(never)]
fn count_urgent(entries: &[Entry<'_>]) -> usize {
    entries.iter().filter(|entry| is_urgent(entry)).count()
}

#[inline(never)]
fn forward(entries: &[Entry<'_>], sink: &mut dyn FnMut(&str)) {
    for entry in entries.iter().filter(|entry| is_urgent(entry)) {
        sink(str::from_utf8(entry.message).unwrap_or("?"));
    }
}

#[inline(never)]
fn report(label: &str, value: impl Display) -> String {
    format!("{label:<8}{value}")
}
// ANCHOR_END: program

fn main() {
    let entries =
        [Entry { level: 1, message: b"up" }, Entry { level: 5, message: b"disk" }];
    let entries = black_box(&entries[..]);
    println!("{}", report(black_box("urgent"), count_urgent(entries)));
    println!("{}", report(black_box("share"), black_box(0.5)));
    forward(
        entries,
        black_box(&mut |message| println!("{}", report("alert", message))),
    );
}
