use beacon::{Error, for_each};

#[inline(never)]
pub fn newest(datagram: &[u8]) -> Result<u32, Error> {
    let mut newest = 0;
    for_each(datagram, |message| newest = message.sequence.max(newest))?;
    Ok(newest)
}

#[inline(never)]
pub fn payload_bytes(datagram: &[u8]) -> Result<usize, Error> {
    let mut total = 0;
    for_each(datagram, |message| total += message.payload.len())?;
    Ok(total)
}

#[inline(never)]
pub fn mentions(datagram: &[u8], host: &str) -> Result<bool, Error> {
    let mut found = false;
    for_each(datagram, |message| found |= message.host == host)?;
    Ok(found)
}
