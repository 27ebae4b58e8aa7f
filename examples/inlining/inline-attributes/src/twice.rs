//! Two `inline` attributes on one function, in both orders.

#![expect(unused_attributes, reason = "the subject here")]

#[inline(always)]
#[inline(never)]
pub fn decade(year: u32) -> u32 {
    year / 10
}

#[inline(never)]
#[inline(always)]
pub fn century(year: u32) -> u32 {
    year / 100
}

#[inline(never)]
pub fn periods(year: u32) -> (u32, u32) {
    (decade(year), century(year))
}
