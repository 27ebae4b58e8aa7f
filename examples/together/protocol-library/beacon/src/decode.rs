use crate::{Cursor, Error, Heartbeat, VERSION};

/// Reads one message. After an error, the cursor may be anywhere inside it.
// ANCHOR: decode
pub fn decode<'a>(input: &mut Cursor<'a>) -> Result<Heartbeat<'a>, Error> {
    let version = input.u8()?;
    if version != VERSION {
        return Err(Error::Version(version));
    }
    let sequence = input.u32()?;
    let host = str::from_utf8(input.field()?).map_err(|_| Error::Host)?;
    Ok(Heartbeat { sequence, host, payload: input.field()? })
}
// ANCHOR_END: decode

/// Visits the messages of a datagram, up to the first bad one.
// ANCHOR: for_each
pub fn for_each<'a>(
    datagram: &'a [u8],
    mut visit: impl FnMut(Heartbeat<'a>),
) -> Result<(), Error> {
    let mut input = Cursor::new(datagram);
    while !input.is_empty() {
        visit(decode(&mut input)?);
    }
    Ok(())
}
// ANCHOR_END: for_each
