//! Measures a message that has every kind of part.

use inlined_buffer::{Part, digest, length};

fn main() -> std::io::Result<()> {
    let mut mail = Part::Multi(vec![digest(), Part::Stream(Box::new(&b"bye"[..]))]);
    assert_eq!(length(&mut mail)?, 503);
    Ok(())
}
