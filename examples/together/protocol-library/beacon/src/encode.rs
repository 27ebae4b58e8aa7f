use crate::{Error, Heartbeat, VERSION};

// ANCHOR: encode
impl Heartbeat<'_> {
    pub fn encoded_len(&self) -> usize {
        1 + 4 + (2 + self.host.len()) + (2 + self.payload.len())
    }

    /// Writes the message at the start of `out`, and returns its length.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, Error> {
        let (host, payload) = (self.host.as_bytes(), self.payload);
        let (host_len, payload_len) = (prefix(host)?, prefix(payload)?);
        let needed = self.encoded_len();
        let mut out = out.get_mut(..needed).ok_or(Error::NoRoom { needed })?;
        let sequence = self.sequence.to_be_bytes();
        for part in [&[VERSION][..], &sequence, &host_len, host, &payload_len, payload]
        {
            let (head, rest) = out.split_at_mut(part.len());
            head.copy_from_slice(part);
            out = rest;
        }
        Ok(needed)
    }
}

fn prefix(field: &[u8]) -> Result<[u8; 2], Error> {
    u16::try_from(field.len()).map(u16::to_be_bytes).map_err(|_| Error::TooLong)
}
// ANCHOR_END: encode
