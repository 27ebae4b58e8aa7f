//! Does the same work through each kind of callable and each kind of iterator.

mod shortcuts;

use std::hint::black_box;

use closures_and_pointers::*;
use shortcuts::*;

#[inline(never)]
fn with_closure(pixels: &mut [u8], amount: u8) {
    adjust(pixels, |pixel| pixel.saturating_add(amount));
}

#[inline(never)]
fn with_item(pixels: &mut [u8]) {
    adjust(pixels, lighten);
}

#[inline(never)]
fn with_pointer(pixels: &mut [u8]) {
    adjust_pointer(pixels, black_box(lighten));
}

#[inline(never)]
fn with_object(pixels: &mut [u8]) {
    adjust_dyn(pixels, black_box(&lighten));
}

// ANCHOR: choice
#[inline(never)]
fn choose_then_call(pixels: &mut [u8], is_dark: bool) {
    adjust(pixels, if is_dark { lighten } else { darken });
}

#[inline(never)]
fn call_in_each_arm(pixels: &mut [u8], is_dark: bool) {
    if is_dark { adjust(pixels, lighten) } else { adjust(pixels, darken) }
}
// ANCHOR_END: choice

/// Every caller passes `lighten`.
#[inline(never)]
fn adjust_one_target(pixels: &mut [u8], curve: fn(u8) -> u8) {
    pixels.iter_mut().for_each(|pixel| *pixel = curve(*pixel));
}

/// One caller passes `lighten`, and one `darken`.
#[inline(never)]
fn adjust_two_targets(pixels: &mut [u8], curve: fn(u8) -> u8) {
    pixels.iter_mut().for_each(|pixel| *pixel = curve(*pixel));
}

// ANCHOR: boxed
fn scan_boxed(row: &[u8], is_mirrored: bool) -> Box<dyn Iterator<Item = &u8> + '_> {
    if is_mirrored { Box::new(row.iter().rev()) } else { Box::new(row.iter()) }
}
// ANCHOR_END: boxed

#[inline(never)]
fn sum_plain(row: &[u8]) -> u32 {
    row.iter().map(|&pixel| u32::from(pixel)).sum()
}

#[inline(never)]
fn sum_either(row: &[u8], is_mirrored: bool) -> u32 {
    scan(row, is_mirrored).map(|&pixel| u32::from(pixel)).sum()
}

#[inline(never)]
fn sum_boxed(row: &[u8], is_mirrored: bool) -> u32 {
    scan_boxed(row, is_mirrored).map(|&pixel| u32::from(pixel)).sum()
}

/// Prints a finding if the command line asks for it.
fn show(case: &str, key: &str, value: impl std::fmt::Display) {
    if std::env::args().any(|argument| argument == case) {
        println!("{key}: {value}");
    }
}

fn main() {
    let row: Vec<u8> = (0..=255).cycle().take(1000).collect();
    let adjusted = |adjust: &dyn Fn(&mut [u8])| {
        let mut pixels = row.clone();
        adjust(black_box(&mut pixels));
        pixels
    };
    let results = [
        adjusted(&|pixels| with_closure(pixels, black_box(20))),
        adjusted(&with_item),
        adjusted(&with_pointer),
        adjusted(&with_object),
        adjusted(&|pixels| choose_then_call(pixels, black_box(true))),
        adjusted(&|pixels| call_in_each_arm(pixels, black_box(true))),
        adjusted(&|pixels| adjust_one_target(pixels, lighten)),
        adjusted(&|pixels| adjust_one_target(pixels, lighten)),
        adjusted(&|pixels| adjust_two_targets(pixels, lighten)),
    ];
    assert!(results.iter().all(|result| *result == results[0]));
    assert_ne!(results[0], adjusted(&|pixels| adjust_two_targets(pixels, darken)));

    let (sum, no, amount) =
        (sum_plain(black_box(&row)), black_box(false), black_box(20));
    let count = |work: &dyn Fn()| allocation_counter::measure(work).count_total;
    show("either", "allocations", count(&|| assert_eq!(sum_either(&row, no), sum)));
    show("boxed", "allocations", count(&|| assert_eq!(sum_boxed(&row, no), sum)));
    let keep = |curve: Box<dyn Fn(u8) -> u8>| drop(black_box(curve));
    show("empty", "allocations", count(&|| keep(Box::new(|pixel| pixel / 2))));
    show(
        "capturing",
        "allocations",
        count(&|| keep(Box::new(move |pixel| pixel / amount))),
    );

    let rows: Vec<&[u8]> = black_box(row.chunks(250).collect());
    assert_eq!((sum_rows(&rows, no), sum_rows_by_next(&rows, no)), (sum, sum));
    assert_eq!(invert_plain(black_box(&row)), invert_either(black_box(&row), no));

    let mut uart = Uart(0);
    report(&mut uart, black_box(true), 8).unwrap();
    assert_eq!((uart.0, CURVES[1](8)), (11, 4));
}
