//! Finds the proc macros that were compiled for this program, by their shared libraries.

use std::collections::BTreeSet;
use std::env::{self, consts};
use std::path::Path;

pub fn report() {
    let mut names = BTreeSet::new();
    collect(env::current_exe().unwrap().parent().unwrap(), &mut names);
    println!("proc macros: {}", names.len());
    for name in names {
        println!("compiled: {name}");
    }
}

/// Cargo does not promise which subfolder a library goes in, so this looks in all of them.
fn collect(folder: &Path, names: &mut BTreeSet<String>) {
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        if entry.file_type().unwrap().is_dir() {
            collect(&entry.path(), names);
        } else if let Some(name) = crate_name(&entry.file_name().to_string_lossy()) {
            names.insert(name.to_owned());
        }
    }
}

/// The crate behind a file name such as `libthiserror_impl-1a2b.so`.
fn crate_name(file: &str) -> Option<&str> {
    let stem =
        file.strip_prefix(consts::DLL_PREFIX)?.strip_suffix(consts::DLL_SUFFIX)?;
    stem.split('-').next()
}
