//! Records a real profile for profile-guided optimization.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::Toolchain;
use crate::host::files::scratch_folder;
use crate::host::process::{BUILD_LIMIT, run};
use crate::{Error, Result};

/// `llvm-profdata` must come from the same LLVM as rustc.
pub fn profdata(toolchain: &Toolchain) -> PathBuf {
    let bundled = toolchain.llvm_tool("llvm-profdata");
    match std::env::var_os("CALLCOST_PROFDATA") {
        Some(chosen) => chosen.into(),
        None if bundled.exists() => bundled,
        None => format!("llvm-profdata-{}", toolchain.llvm_major).into(),
    }
}

/// Lets `train` write a raw profile to the path that it is given, and merges that into `profile`.
pub fn record(
    toolchain: &Toolchain,
    profile: &Path,
    train: impl FnOnce(&Path) -> Result<()>,
) -> Result<()> {
    let scratch = scratch_folder()?;
    let (raw, merged) = (scratch.path().join("run.profraw"), scratch.path().join("run.profdata"));
    train(&raw)?;
    run(
        Command::new(profdata(toolchain)).arg("merge").arg(&raw).arg("-o").arg(&merged),
        BUILD_LIMIT,
    )?
    .success()?;
    let bytes = fs::read(&merged).map_err(|error| Error::file(&merged, error))?;
    // Cargo rebuilds when the profile is touched.
    if fs::read(profile).ok().as_ref() != Some(&bytes) {
        fs::write(profile, bytes).map_err(|error| Error::file(profile, error))?;
    }
    Ok(())
}
