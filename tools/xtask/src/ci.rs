//! Everything that must pass before a change lands.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{cargo, finish};
use crate::{dist, lint, mdbook, sweep};

/// How many records of each build of the sweep are made again.
const SWEEP_SAMPLE: usize = 6;

pub fn run(root: &Path) -> Result<()> {
    lint::run(root, &[])?;
    finish(cargo(root).args(["test", "--locked"]).env("CALLCOST_NO_SKIPS", "1"))?;
    sweep::repeat(root, &[], SWEEP_SAMPLE)?;
    browser(root)
}

pub fn browser(root: &Path) -> Result<()> {
    let npm = |arguments: &[&str]| {
        let mut npm = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        npm.args(arguments).current_dir(root.join("tests/browser"));
        npm
    };
    finish(&mut npm(&["ci", "--no-audit", "--no-fund"]))
        .context("the browser tests need Node.js 20 or later")?;
    finish(&mut npm(&["run", "typecheck"]))?;
    let archive = dist::run(root)?;
    finish(
        npm(&["test"]).env("SITE_ARCHIVE", archive).env("MDBOOK", mdbook::find_or_install(root)?),
    )
}
