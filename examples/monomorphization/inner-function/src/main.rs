//! Generic functions with and without an inner function, each called with several types.

use std::hint::black_box;
use std::path::{Path, PathBuf};

mod awaited;
mod log;
mod plain;
mod small;
mod split;
mod tiny;

/// One file name as the four types that callers usually hold.
struct Names<'a> {
    text: &'a str,
    string: String,
    path: &'a Path,
    owned: PathBuf,
}

fn main() -> std::io::Result<()> {
    let text = black_box("Cargo.toml");
    let names =
        Names { text, string: text.into(), path: Path::new(text), owned: text.into() };
    assert_eq!(plain::count_settings(&names)?, split::count_settings(&names)?);
    awaited::exercise(&names)?;
    small::exercise(text);
    tiny::exercise(text);
    log::exercise();
    Ok(())
}
