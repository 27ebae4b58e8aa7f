//! Reading and writing files, with errors that carry the path.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::{Error, Result};

/// Reads UTF-8 text, the same with or without a byte-order mark or CRLF line ends.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(|error| Error::file(path, error))?;
    let encoding = if bytes.contains(&0) { "looks like UTF-16" } else { "is not UTF-8" };
    let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    let text = text.ok_or_else(|| Error::file(path, format!("it {encoding}; save it as UTF-8")))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

/// Writes every file beside its destination before renaming any, so that a failure or an
/// interruption leaves no file half written. Files that would not change are not touched.
pub fn replace_all(files: &[(PathBuf, String)]) -> Result<Vec<&Path>> {
    let mut staged = Vec::new();
    for (path, text) in files {
        if read_text(path).ok().as_ref() != Some(text) {
            staged.push((
                path.as_path(),
                stage(path, text).map_err(|error| Error::file(path, error))?,
            ));
        }
    }
    let renamed = staged.into_iter().map(|(path, temporary)| {
        temporary.persist(path).map(|()| path).map_err(|error| Error::file(path, error))
    });
    renamed.collect()
}

/// Adds text with the line ends that the file has, and leaves every other byte as it is.
pub fn append(path: &Path, text: &str) -> Result<()> {
    let has_crlf = fs::read(path).is_ok_and(|bytes| bytes.windows(2).any(|pair| pair == b"\r\n"));
    let text = if has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
    let file = fs::File::options().append(true).create(true).open(path);
    file.and_then(|mut file| file.write_all(text.as_bytes()))
        .map_err(|error| Error::file(path, error))
}

fn stage(path: &Path, text: &str) -> std::io::Result<tempfile::TempPath> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // `File::create_new` gives the usual permissions, where a temporary file is private.
    let mut file = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    Ok(file.into_temp_path())
}

/// The files below `folder` in a fixed order, without any that are inside a `target` folder.
pub fn files_below(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
    let entries = entries.filter_entry(|entry| entry.file_name() != "target").flatten();
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

#[cfg(feature = "inspect")]
pub(crate) fn scratch_folder() -> Result<tempfile::TempDir> {
    tempfile::tempdir().map_err(|error| Error::file(&std::env::temp_dir(), error))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_changes_no_file() {
        let folder = tempfile::tempdir().unwrap();
        let first = folder.path().join("first");
        fs::write(&first, "old").unwrap();
        let unwritable = first.join("inside-a-file");
        assert!(replace_all(&[(first.clone(), "new".into()), (unwritable, "new".into())]).is_err());
        assert_eq!(read_text(&first).unwrap(), "old");
        assert_eq!(files_below(folder.path()).count(), 1);
    }

    #[test]
    fn windows_text_reads_the_same_and_utf16_is_named() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("claims.toml");
        fs::write(&path, "\u{feff}a\r\nb\r\n").unwrap();
        assert_eq!(read_text(&path).unwrap(), "a\nb\n");
        fs::write(&path, b"a\0b\0").unwrap();
        assert!(
            read_text(&path)
                .unwrap_err()
                .to_string()
                .ends_with("looks like UTF-16; save it as UTF-8")
        );
    }
}
