use beacon::{Cursor, Error, Heartbeat, VERSION};

/// The parser is written inside the generic function.
pub fn for_each<'a>(
    datagram: &'a [u8],
    mut visit: impl FnMut(Heartbeat<'a>),
) -> Result<(), Error> {
    let mut input = Cursor::new(datagram);
    while !input.is_empty() {
        let version = input.u8()?;
        if version != VERSION {
            return Err(Error::Version(version));
        }
        let sequence = input.u32()?;
        let host = str::from_utf8(input.field()?).map_err(|_| Error::Host)?;
        visit(Heartbeat { sequence, host, payload: input.field()? });
    }
    Ok(())
}
