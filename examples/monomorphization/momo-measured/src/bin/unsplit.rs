//! A loader that is generic from top to bottom.

use std::{fs, hint::black_box, io, path::Path};

pub fn load(path: impl AsRef<Path>) -> io::Result<Vec<(String, String)>> {
    let mut settings = Vec::new();
    for line in fs::read_to_string(path.as_ref())?.lines() {
        if let Some((key, value)) = line.split_once('=') {
            settings.push((key.trim().to_lowercase(), value.trim().to_owned()));
        }
    }
    Ok(settings)
}

fn main() -> io::Result<()> {
    let name = black_box("Cargo.toml");
    let owned = name.to_owned();
    let settings = load(name)?;
    assert_eq!(load(&owned)?, settings);
    assert_eq!(load(Path::new(name))?, settings);
    Ok(())
}
