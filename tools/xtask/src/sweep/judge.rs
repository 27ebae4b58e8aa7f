//! Builds one example under a setting, and says how a claim comes out.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow, bail};
use callcost::Error;
use callcost::claim::Claim;
use callcost::host::{Cargo, Example, Isolation, Lab, Toolchain, target_directory};
use callcost::sweep::{Compiler, Outcome, Record, Setting};
use callcost::verdict::Verdict;

use crate::record;

pub struct Judge<'a> {
    example: &'a Example,
    work: PathBuf,
    pinned: Lab,
    /// Looked for only when a record needs it. Absent if it is not installed.
    other: OnceLock<Option<Lab>>,
}

impl<'a> Judge<'a> {
    pub fn open(root: &Path, example: &'a Example) -> Result<Self> {
        let toolchain = Toolchain::active_in(root)?;
        record::require_reference(root, &toolchain)?;
        let work = target_directory(root)?.join("sweep").join(&example.name);
        let pinned = lab(toolchain, work.join("pinned"))?;
        Ok(Self { example, work, pinned, other: OnceLock::new() })
    }

    /// Removes the builds. Those of a whole sweep would take many gigabytes.
    pub fn clear(self) -> Result<()> {
        if self.work.exists() {
            fs::remove_dir_all(&self.work).with_context(|| self.work.display().to_string())?;
        }
        Ok(())
    }

    /// Fails where the cause lies in this machine, since a record must be true of every one.
    pub fn record(&self, claim: &Claim, setting: &Setting, inputs: String) -> Result<Record> {
        let unmeasured = |outcome, reason| {
            Ok(Record { inputs: inputs.clone(), outcome, found: Vec::new(), reason })
        };
        let claim = &match setting.apply(claim) {
            Ok(claim) => claim,
            Err(reason) => return unmeasured(Outcome::NotApplicable, reason),
        };
        let lab = setting.compiler.map_or(Ok(&self.pinned), |compiler| self.lab_of(compiler))?;
        lab.require_support(claim)?;
        let findings = match lab.findings(self.example, claim).map_err(|failure| failure.error) {
            Ok(findings) => findings,
            Err(error) => return unmeasured(Outcome::NotMeasurable, reason(error)?),
        };
        let holds = Verdict { claim, findings: &findings }.holds();
        Ok(Record {
            inputs,
            outcome: if holds { Outcome::Holds } else { Outcome::Otherwise },
            found: findings.into_iter().map(|finding| finding.found).collect(),
            reason: String::new(),
        })
    }

    fn lab_of(&self, Compiler { toolchain, version }: Compiler) -> Result<&Lab> {
        let find = || {
            let installed = ["nightly", toolchain].into_iter().flat_map(Toolchain::named);
            let mut suitable =
                installed.filter(|found| found.version().is_ok_and(|v| v == version));
            lab(suitable.next()?, self.work.join("other")).ok()
        };
        self.other.get_or_init(find).as_ref().ok_or_else(|| {
            anyhow!("it needs rustc {version}; run `rustup toolchain install {toolchain}`")
        })
    }
}

fn lab(toolchain: Toolchain, work: PathBuf) -> Result<Lab> {
    Ok(Lab::with(Cargo::Isolated(Isolation::new(toolchain, work)))?)
}

/// What a reader is told of an error that the setting caused.
fn reason(error: Error) -> Result<String> {
    match &error {
        // What follows the first clause is advice for the author.
        Error::Name(cause) | Error::Unreadable(cause) => {
            Ok(cause.split([';', '\n']).next().unwrap_or_default().to_owned())
        }
        Error::Process(cause) if cause.contains("error[E") => {
            Ok("the example does not compile".into())
        }
        Error::Process(cause) if cause.contains("to learn about target-specific information") => {
            Ok("the compiler refuses one of its flags".into())
        }
        Error::Process(cause) if cause.contains("panicked at") && !cause.starts_with("`cargo`") => {
            Ok("the example stops with a panic".into())
        }
        Error::Process(cause) if cause.contains("has overflowed its stack") => {
            Ok("the example overflows its stack".into())
        }
        _ => bail!(error),
    }
}
