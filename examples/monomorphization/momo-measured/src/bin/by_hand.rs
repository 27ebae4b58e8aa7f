//! The loader, split by hand.

use std::{fs, hint::black_box, io, path::Path};

pub fn load(path: impl AsRef<Path>) -> io::Result<Vec<(String, String)>> {
    fn inner(path: &Path) -> io::Result<Vec<(String, String)>> {
        let mut settings = Vec::new();
        for line in fs::read_to_string(path)?.lines() {
            if let Some((key, value)) = line.split_once('=') {
                settings.push((key.trim().to_lowercase(), value.trim().to_owned()));
            }
        }
        Ok(settings)
    }
    inner(path.as_ref())
}

fn main() -> io::Result<()> {
    let name = black_box("Cargo.toml");
    let owned = name.to_owned();
    let settings = load(name)?;
    assert_eq!(load(&owned)?, settings);
    assert_eq!(load(Path::new(name))?, settings);
    Ok(())
}
