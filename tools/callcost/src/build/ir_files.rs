//! Gathers the IR files of a build.
//!
//! Each is replaced by a summary as soon as it is seen. That makes the next question fast, and it
//! means that any `.ll` file is new: Cargo does not know these files, and would leave old ones behind.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use cargo_metadata::Artifact;

use super::Built;
use crate::host::files::{files_below, read_text, replace_all};
use crate::ir::{self, Definition};
use crate::{Error, Result};

pub fn collect(
    folder: &Path,
    build: impl FnOnce() -> Result<Built>,
) -> Result<(Vec<Definition>, Built)> {
    let lock = || -> io::Result<File> {
        fs::create_dir_all(folder)?;
        let file = File::create(folder.join("callcost.lock"))?;
        file.lock().map(|()| file)
    };
    let _held = lock().map_err(|error| Error::file(folder, error))?;
    let built = build()?;
    let files: Vec<PathBuf> = files_below(folder).collect();

    let with_extension = |wanted: &'static str| {
        files.iter().filter(move |path| path.extension().is_some_and(|e| e == wanted))
    };
    let units = with_extension("ll")
        .chain(with_extension("definitions"))
        .map(|path| without_extensions(path))
        .collect();

    let mut definitions = Vec::new();
    // Of several programs, all count unless one is meant.
    let crates = built.artifacts.iter().filter(|artifact| {
        artifact.executable.is_none() || built.program().is_none_or(|program| program == *artifact)
    });
    for unit in crates.filter_map(|artifact| unit_of(artifact, &files, &units)) {
        let summary = unit.with_extension("definitions");
        let fresh: Vec<&PathBuf> =
            with_extension("ll").filter(|path| without_extensions(path) == unit).collect();
        if !fresh.is_empty() {
            let summarize = |path: &&PathBuf| {
                File::open(path)
                    .and_then(|file| ir::summarize(BufReader::new(file)))
                    .map_err(|error| Error::file(path, error))
            };
            replace_all(&[(summary.clone(), fresh.iter().map(summarize).collect::<Result<_>>()?)])?;
            fresh.iter().try_for_each(|path| {
                fs::remove_file(path).map_err(|error| Error::file(path, error))
            })?;
        }
        definitions.extend(ir::definitions(&read_text(&summary)?));
    }
    Ok((definitions, built))
}

/// The path without an extension at which rustc wrote an artifact and its IR.
fn unit_of(artifact: &Artifact, files: &[PathBuf], units: &HashSet<PathBuf>) -> Option<PathBuf> {
    let stamp = |path: &Path| path.metadata().and_then(|m| Ok((m.len(), m.modified()?))).ok();
    let reported = stamp(artifact.filenames.first()?.as_std_path());
    let name = artifact.target.name.replace('-', "_");
    // Cargo may report only a link to the file, which it has given another name.
    files.iter().find_map(|path| {
        let stem = path.file_prefix()?.to_str().filter(|stem| stem.contains(&name))?;
        let mut candidates = [Some(stem), stem.strip_prefix("lib")]
            .into_iter()
            .flatten()
            .map(|stem| path.with_file_name(stem));
        candidates.find(|unit| units.contains(unit)).filter(|_| stamp(path) == reported)
    })
}

/// `deps/app-1a2b` for `deps/app-1a2b.cgu.0.ll`.
fn without_extensions(path: &Path) -> PathBuf {
    path.with_file_name(path.file_prefix().unwrap_or_default())
}
