//! A recursive function whose rare branch calls a helper with a large buffer.

use std::io::{self, Read};

// ANCHOR: mail
pub enum Part {
    Text(String),
    Stream(Box<dyn Read>),
    Multi(Vec<Part>),
}

#[cfg_attr(feature = "never", inline(never))]
fn count_bytes(stream: &mut dyn Read) -> io::Result<usize> {
    let mut buffer = [0; 64 * 1024];
    let mut total = 0;
    loop {
        match stream.read(&mut buffer)? {
            0 => return Ok(total),
            length => total += length,
        }
    }
}
// ANCHOR_END: mail

#[cfg(not(feature = "for-loop"))]
// ANCHOR: length
pub fn length(part: &mut Part) -> io::Result<usize> {
    match part {
        Part::Text(text) => Ok(text.len()),
        Part::Stream(stream) => count_bytes(stream),
        Part::Multi(parts) => parts.iter_mut().map(length).sum(),
    }
}
// ANCHOR_END: length

#[cfg(feature = "for-loop")]
pub fn length(part: &mut Part) -> io::Result<usize> {
    match part {
        Part::Text(text) => Ok(text.len()),
        Part::Stream(stream) => count_bytes(stream),
        Part::Multi(parts) => {
            let mut total = 0;
            for part in parts {
                total += length(part)?;
            }
            Ok(total)
        }
    }
}

/// Ten groups of ten texts, and no stream.
pub fn digest() -> Part {
    let text = |_| Part::Text("hello".into());
    Part::Multi((0..10).map(|_| Part::Multi((0..10).map(text).collect())).collect())
}
