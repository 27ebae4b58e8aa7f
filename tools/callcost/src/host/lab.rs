//! Takes a claim from its cases to its findings.

use std::fs;
use std::path::Path;
use std::process::Command;

use rayon::prelude::*;

use super::artifacts::Artifacts;
use super::cargo::{Cargo, Job, Purpose};
use super::files::scratch_folder;
use super::isolation::Isolation;
use super::memo::Memo;
use super::process::{BUILD_LIMIT, run};
use super::{Example, Toolchain, pgo};
use crate::claim::{Case, Claim, CopyCount, Measure, SizeCount, Tool, Value};
use crate::diagnostic::Diagnosis;
use crate::evidence::Finding;
use crate::listing::Listing;
use crate::measure::{
    self, Measurement, calls, code, copies, executed, output, passing, remarks, size,
};
use crate::name::is_std;
use crate::{Error, REFERENCE_TARGET, Result};

/// The findings of a claim's cases in order. [`Error::Unsupported`] means that it was skipped.
pub type Outcome = Result<Vec<Finding>>;

/// Why a claim has no findings.
#[derive(Debug, Clone)]
pub struct Failure {
    /// Absent if no single case is at fault.
    pub case: Option<String>,
    pub error: Error,
}

pub struct Lab {
    pub(super) artifacts: Artifacts,
    toolchain: Toolchain,
    is_installed: Memo<bool>,
}

impl Lab {
    /// A lab for the book's examples, which ignores the reader's settings.
    pub fn open(root: &Path) -> Result<Self> {
        Self::with(Cargo::Isolated(Isolation::open(root)?))
    }

    pub fn with(cargo: Cargo) -> Result<Self> {
        let toolchain = cargo.toolchain()?;
        Ok(Self { artifacts: Artifacts::new(cargo)?, toolchain, is_installed: Memo::default() })
    }

    pub fn toolchain(&self) -> &Toolchain {
        &self.toolchain
    }

    /// Every way in which the builds so far departed from the shipped ones.
    pub fn overrides(&self) -> Vec<String> {
        self.artifacts.overrides()
    }

    pub fn examine_all(&self, claims: &[(&Example, &Claim)]) -> Vec<Outcome> {
        claims.par_iter().map(|(example, claim)| self.examine(example, claim)).collect()
    }

    pub fn examine(&self, example: &Example, claim: &Claim) -> Outcome {
        self.require_support(claim)?;
        self.findings(example, claim).map_err(|Failure { case, error }| {
            let case = case.map(|name| format!(", case `{name}`")).unwrap_or_default();
            Error::file(&example.claims_path(), format!("claim `{}`{case}: {error}", claim.id))
        })
    }

    /// Like [`Self::examine`], for a claim that this machine supports. The error keeps its kind.
    pub fn findings(&self, example: &Example, claim: &Claim) -> Result<Vec<Finding>, Failure> {
        let measured: Vec<_> =
            claim.cases.par_iter().map(|case| self.measure(example, case)).collect();
        let mut measurements = Vec::new();
        for (case, result) in claim.cases.iter().zip(measured) {
            measurements
                .push(result.map_err(|error| Failure { case: Some(case.name.clone()), error })?);
        }
        measure::require_names_to_exist(&measurements)
            .map_err(|error| Failure { case: None, error })?;

        let findings = claim.cases.iter().zip(measurements).map(|(case, mut measurement)| {
            measurement.listing.mark(&case.mark);
            let is_message = matches!(case.measure, Measure::Diagnostic { .. });
            let listing =
                if is_message { measurement.listing } else { measurement.listing.cut(case.lines) };
            Finding { case: case.name.clone(), found: measurement.value, listing }
        });
        Ok(findings.collect())
    }

    /// Whether all that the `function` of a case finds in its binary belongs to the standard library.
    pub fn finds_only_std(&self, example: &Example, case: &Case) -> Result<bool> {
        let Some(function) = case.measure.function().filter(|_| case.measure.reads_binary()) else {
            return Ok(false);
        };
        let job = Job { example, build: &case.build, purpose: Purpose::Shipped };
        let binary = self.artifacts.binary(Job { build: &*self.artifacts.trained(job)?, ..job })?;
        let names: Vec<&str> = binary.all_names().filter(|name| function.matches(name)).collect();
        Ok(!names.is_empty() && names.into_iter().all(is_std))
    }

    /// The errors that rustc reports for one file of edition 2024, built as a program or a library.
    pub fn diagnose_source(&self, source: &str, is_program: bool) -> Result<Diagnosis> {
        let (name, kind) = if is_program { ("main.rs", "bin") } else { ("lib.rs", "lib") };
        let scratch = scratch_folder()?;
        let path = scratch.path().join(name);
        fs::write(&path, source).map_err(|error| Error::file(&path, error))?;
        let mut rustc = self.toolchain().command("rustc");
        rustc.args([
            name,
            "--crate-type",
            kind,
            "--edition=2024",
            "--emit=obj",
            "--error-format=json",
            "-Awarnings",
        ]);
        rustc
            .args(self.toolchain().hide_sources(&self.artifacts.cargo.work()?)?)
            .current_dir(scratch.path());
        let stderr = run(&mut rustc, BUILD_LIMIT)?.stderr;
        Ok(Diagnosis::of(stderr.lines().filter_map(|line| serde_json::from_str(line).ok())))
    }

    /// Fails with [`Error::Unsupported`] if this machine cannot measure `claim`.
    pub fn require_support(&self, claim: &Claim) -> Result<()> {
        claim.cases.iter().try_for_each(|case| self.require_support_for(case))
    }

    fn require_support_for(&self, case: &Case) -> Result<()> {
        let measure = &case.measure;
        let host = &self.toolchain().host;
        let lacks = |program: &Path| {
            let answers = || {
                Ok(run(Command::new(program).arg("--version"), BUILD_LIMIT)
                    .is_ok_and(|f| f.status.success()))
            };
            self.is_installed
                .get(program.display().to_string(), answers)
                .is_ok_and(|installed| !*installed)
        };
        let reason = match measure {
            _ if host != REFERENCE_TARGET && !measure.is_portable() => {
                format!("it is about {REFERENCE_TARGET} code, and this machine is {host}")
            }
            Measure::Executed { .. } if lacks(self.artifacts.valgrind.as_ref()) => {
                "it counts instructions with Valgrind, which is not installed".into()
            }
            Measure::Diagnostic { tool: Tool::Clippy, .. }
                if lacks(&self.toolchain().program("cargo-clippy")) =>
            {
                "it needs Clippy; run `rustup component add clippy`".into()
            }
            _ if case.build.pgo.is_some() && lacks(&pgo::profdata(self.toolchain())) => {
                "it needs `llvm-profdata`; run `rustup component add llvm-tools`".into()
            }
            _ => return Ok(()),
        };
        Err(Error::Unsupported(reason))
    }

    fn measure(&self, example: &Example, case: &Case) -> Result<Measurement> {
        let artifacts = &self.artifacts;
        let build =
            artifacts.trained(Job { example, build: &case.build, purpose: Purpose::Shipped })?;
        let job = |purpose| Job { example, build: &build, purpose };
        let binary = || artifacts.binary(job(Purpose::Shipped));
        let ir = || artifacts.ir(job(Purpose::Ir));
        match &case.measure {
            Measure::Calls { function, to: None, kind } => {
                calls::of_kind(&*binary()?, function, *kind)
            }
            Measure::Calls { function, to: Some(callee), .. } => {
                calls::to(&*binary()?, function, callee, || {
                    artifacts.witness(job(Purpose::Unmerged))
                })
            }
            Measure::Copies { function, count } => match count {
                CopyCount::Instantiated => Ok(copies::instantiated(&ir()?, function)),
                CopyCount::IrLines => Ok(copies::ir_lines(&ir()?, function)),
                CopyCount::InBinary => copies::in_binary(&*binary()?, function, || {
                    Ok(ir()?.iter().any(|definition| function.matches(&definition.name)))
                }),
            },
            Measure::Size { function, count: SizeCount::Code } => size::code(&*binary()?, function),
            Measure::Size { function, count: SizeCount::Frame } => {
                size::frame(&*binary()?, function)
            }
            Measure::Code { function, find } => code::find(&*binary()?, function, find),
            Measure::Passing { function, argument } => {
                passing::classify(&ir()?, function, argument.as_deref())
            }
            Measure::Executed { function, args } => {
                let binary = binary()?;
                let copy = executed::only_copy(&binary, function)?;
                executed::summarize(
                    &binary,
                    function,
                    &*artifacts.executions(job(Purpose::Shipped), copy, args)?,
                )
            }
            Measure::Remarks { function, to, read } => {
                remarks::read(&artifacts.remarks(job(Purpose::Remarks))?, function, to, *read)
            }
            Measure::Output { args, key } => {
                output::read(&artifacts.output(job(Purpose::Shipped), args)?, key.as_deref())
            }
            Measure::Diagnostic { tool, lints } => {
                let diagnosis = artifacts.diagnosis(job(Purpose::Diagnose(*tool, lints)))?;
                Ok(Measurement::new(
                    Value::Text(diagnosis.outcome()),
                    Listing::of_text(&diagnosis.text),
                ))
            }
        }
    }
}
