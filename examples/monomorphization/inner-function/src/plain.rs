use std::{fs, io, path::Path};

// ANCHOR: load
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

#[inline(never)]
pub fn count_settings(names: &crate::Names<'_>) -> io::Result<usize> {
    let borrowed = load(names.text)?.len() + load(names.path)?.len();
    Ok(borrowed + load(&names.string)?.len() + load(&names.owned)?.len())
}
