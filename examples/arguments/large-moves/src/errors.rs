//! A parser whose error is large, or boxed.

#![allow(clippy::result_large_err, reason = "the large error is under test")]
#![allow(clippy::useless_conversion, reason = "it boxes the error when asked to")]

// ANCHOR: parser
pub struct BadDigit {
    pub context: [u8; 256],
}

#[cfg(not(feature = "boxed-error"))]
pub type Error = BadDigit;
#[cfg(feature = "boxed-error")]
pub type Error = Box<BadDigit>;

#[cfg_attr(feature = "cold-error", cold, inline(never))]
fn bad_digit(byte: u8) -> Error {
    Error::from(BadDigit { context: [byte; 256] })
}

#[inline(never)]
pub fn digit(byte: u8) -> Result<u64, Error> {
    match byte {
        b'0'..=b'9' => Ok(u64::from(byte - b'0')),
        _ => Err(bad_digit(byte)),
    }
}

#[inline(never)]
pub fn digit_sum(text: &[u8]) -> Result<u64, Error> {
    let mut sum = 0;
    for &byte in text {
        sum += digit(byte)?;
    }
    Ok(sum)
}
// ANCHOR_END: parser
