//! The loader, split by the `momo` macro.

use std::{fs, hint::black_box, io, path::Path};

// ANCHOR: load
#[momo::momo]
pub fn load(path: impl AsRef<Path>) -> io::Result<Vec<(String, String)>> {
    let mut settings = Vec::new();
    for line in fs::read_to_string(path.as_ref())?.lines() {
        if let Some((key, value)) = line.split_once('=') {
            settings.push((key.trim().to_lowercase(), value.trim().to_owned()));
        }
    }
    Ok(settings)
}
// ANCHOR_END: load

#[cfg(feature = "rejected-flag")]
#[momo::momo]
fn is_usable(path: impl AsRef<Path>, may_create: bool) -> bool {
    may_create || path.as_ref().exists()
}

#[cfg(feature = "rejected-async")]
#[momo::momo]
async fn is_present(path: impl AsRef<Path>) -> bool {
    path.as_ref().exists()
}

fn main() -> io::Result<()> {
    let name = black_box("Cargo.toml");
    let owned = name.to_owned();
    let settings = load(name)?;
    assert_eq!(load(&owned)?, settings);
    assert_eq!(load(Path::new(name))?, settings);
    Ok(())
}
