//! Ways to pass a function and to return an iterator, with no heap and no `std`.

#![no_std]

// ANCHOR: adjust
#[inline(never)]
pub fn adjust(pixels: &mut [u8], curve: impl Fn(u8) -> u8) {
    pixels.iter_mut().for_each(|pixel| *pixel = curve(*pixel));
}

#[inline(never)]
pub fn adjust_pointer(pixels: &mut [u8], curve: fn(u8) -> u8) {
    pixels.iter_mut().for_each(|pixel| *pixel = curve(*pixel));
}

#[inline(never)]
pub fn adjust_dyn(pixels: &mut [u8], curve: &dyn Fn(u8) -> u8) {
    pixels.iter_mut().for_each(|pixel| *pixel = curve(*pixel));
}

pub fn lighten(pixel: u8) -> u8 {
    pixel.saturating_add(20)
}

pub fn darken(pixel: u8) -> u8 {
    pixel.saturating_sub(20)
}
// ANCHOR_END: adjust

// ANCHOR: either
pub enum Either<L, R> {
    Left(L),
    Right(R),
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for Either<L, R> {
    type Item = L::Item;

    fn next(&mut self) -> Option<L::Item> {
        match self {
            Either::Left(left) => left.next(),
            Either::Right(right) => right.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Either::Left(left) => left.size_hint(),
            Either::Right(right) => right.size_hint(),
        }
    }

    fn fold<B, F: FnMut(B, L::Item) -> B>(self, start: B, step: F) -> B {
        match self {
            Either::Left(left) => left.fold(start, step),
            Either::Right(right) => right.fold(start, step),
        }
    }
}

pub fn scan(row: &[u8], is_mirrored: bool) -> impl Iterator<Item = &u8> {
    if is_mirrored { Either::Left(row.iter().rev()) } else { Either::Right(row.iter()) }
}
// ANCHOR_END: either

// ANCHOR: no-heap
use core::fmt::{self, Write};

pub struct Uart(pub u32);
pub struct Discard;

impl Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len() as u32;
        Ok(())
    }
}

impl Write for Discard {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Ok(())
    }
}

pub fn report(uart: &mut Uart, is_verbose: bool, exposure: u32) -> fmt::Result {
    let log: &mut dyn Write = if is_verbose { uart } else { &mut Discard };
    writeln!(log, "exposure {exposure}")
}

pub static CURVES: [&(dyn Fn(u8) -> u8 + Sync); 2] =
    [&|pixel| !pixel, &|pixel| pixel / 2];
// ANCHOR_END: no-heap

#[cfg(feature = "rejected-box")]
pub fn boxed_log() -> impl Write {
    Box::new(Discard)
}
