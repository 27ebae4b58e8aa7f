use beacon::{Cursor, Error, VERSION};

pub struct Heartbeat {
    pub sequence: u32,
    pub host: String,
    pub payload: Vec<u8>,
}

pub fn decode(input: &mut Cursor<'_>) -> Result<Heartbeat, Error> {
    let version = input.u8()?;
    if version != VERSION {
        return Err(Error::Version(version));
    }
    let sequence = input.u32()?;
    let host = str::from_utf8(input.field()?).map_err(|_| Error::Host)?.to_owned();
    Ok(Heartbeat { sequence, host, payload: input.field()?.to_vec() })
}

pub fn encode(message: &beacon::Heartbeat<'_>) -> Result<Vec<u8>, Error> {
    let mut out = vec![0; message.encoded_len()];
    message.encode(&mut out)?;
    Ok(out)
}
