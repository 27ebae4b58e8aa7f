//! A short function that writes a response, with the type of its writer kept and erased.

use std::hint::black_box;
use std::io::{self, BufWriter, Cursor, LineWriter, Write};

#[cfg(not(feature = "erase-writer"))]
pub fn respond(mut out: impl Write, status: &str, body: &str) -> io::Result<()> {
    out.write_all(b"HTTP/1.1 ")?;
    out.write_all(status.as_bytes())?;
    out.write_all(b"\r\nContent-Length: ")?;
    out.write_all(body.len().to_string().as_bytes())?;
    out.write_all(b"\r\n\r\n")?;
    out.write_all(body.as_bytes())
}

#[cfg(feature = "erase-writer")]
// ANCHOR: respond
pub fn respond(mut out: impl Write, status: &str, body: &str) -> io::Result<()> {
    fn inner(out: &mut dyn Write, status: &str, body: &str) -> io::Result<()> {
        out.write_all(b"HTTP/1.1 ")?;
        out.write_all(status.as_bytes())?;
        out.write_all(b"\r\nContent-Length: ")?;
        out.write_all(body.len().to_string().as_bytes())?;
        out.write_all(b"\r\n\r\n")?;
        out.write_all(body.as_bytes())
    }
    inner(&mut out, status, body)
}
// ANCHOR_END: respond

fn main() -> io::Result<()> {
    let (status, body) = black_box(("200 OK", "pong"));
    let mut sent: [Vec<u8>; 4] = Default::default();
    respond(&mut sent[0], status, body)?;
    respond(Cursor::new(&mut sent[1]), status, body)?;
    respond(BufWriter::new(&mut sent[2]), status, body)?;
    respond(LineWriter::new(&mut sent[3]), status, body)?;
    assert!(sent.iter().all(|bytes| bytes.ends_with(b"4\r\n\r\npong")));
    Ok(())
}
