//! What an enum of iterators loses when it does not forward a method.

use closures_and_pointers::{Either, scan};

/// `Either` with nothing forwarded but `next`.
enum NextOnly<L, R> {
    Left(L),
    Right(R),
}

impl<L: Iterator, R: Iterator<Item = L::Item>> Iterator for NextOnly<L, R> {
    type Item = L::Item;

    fn next(&mut self) -> Option<L::Item> {
        match self {
            NextOnly::Left(left) => left.next(),
            NextOnly::Right(right) => right.next(),
        }
    }
}

#[inline(never)]
pub fn sum_rows(rows: &[&[u8]], is_preview: bool) -> u32 {
    let pixels = if is_preview {
        Either::Left(rows[0].iter())
    } else {
        Either::Right(rows.iter().copied().flatten())
    };
    pixels.map(|&pixel| u32::from(pixel)).sum()
}

#[inline(never)]
pub fn sum_rows_by_next(rows: &[&[u8]], is_preview: bool) -> u32 {
    let pixels = if is_preview {
        NextOnly::Left(rows[0].iter())
    } else {
        NextOnly::Right(rows.iter().copied().flatten())
    };
    pixels.map(|&pixel| u32::from(pixel)).sum()
}

#[inline(never)]
pub fn invert_plain(row: &[u8]) -> Vec<u8> {
    row.iter().map(|pixel| !pixel).collect()
}

#[inline(never)]
pub fn invert_either(row: &[u8], is_mirrored: bool) -> Vec<u8> {
    scan(row, is_mirrored).map(|pixel| !pixel).collect()
}
