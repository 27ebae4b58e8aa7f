//! The application's own payload, read with the library's cursor.

use beacon::Error;

#[inline(never)]
pub fn hinted(payload: &[u8]) -> Result<(u8, u32, &[u8]), Error> {
    let mut input = beacon::Cursor::new(payload);
    Ok((input.u8()?, input.u32()?, input.field()?))
}

#[inline(never)]
pub fn unhinted(payload: &[u8]) -> Result<(u8, u32, &[u8]), Error> {
    let mut input = opposite::cursor::Cursor::new(payload);
    Ok((input.u8()?, input.u32()?, input.field()?))
}
