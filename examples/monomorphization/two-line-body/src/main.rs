//! A generic function of two lines that instantiates much more, used with four types of path.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fs, io};

#[cfg(not(feature = "inner"))]
// ANCHOR: generic
fn line_numbers(path: impl AsRef<Path>) -> io::Result<BTreeMap<String, usize>> {
    let text = fs::read_to_string(path)?;
    Ok(text.lines().zip(1..).map(|(line, number)| (line.to_owned(), number)).collect())
}
// ANCHOR_END: generic

#[cfg(feature = "inner")]
fn line_numbers(path: impl AsRef<Path>) -> io::Result<BTreeMap<String, usize>> {
    fn inner(path: &Path) -> io::Result<BTreeMap<String, usize>> {
        let text = fs::read_to_string(path)?;
        Ok(text
            .lines()
            .zip(1..)
            .map(|(line, number)| (line.to_owned(), number))
            .collect())
    }
    inner(path.as_ref())
}

fn main() {
    let name = "no such file";
    assert!(line_numbers(name).is_err());
    #[cfg(not(feature = "one-type"))]
    {
        assert!(line_numbers(String::from(name)).is_err());
        assert!(line_numbers(Path::new(name)).is_err());
        assert!(line_numbers(Path::new(".").join(name)).is_err());
    }
}
