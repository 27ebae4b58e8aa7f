use std::{fs, io, path::Path};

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

#[inline(never)]
pub fn count_settings(name: &str) -> io::Result<usize> {
    let owned = name.to_owned();
    Ok(load(name)?.len() + load(&owned)?.len() + load(Path::new(name))?.len())
}
