//! Times builds and runs benchmarks, with the same isolation as the claims.

use std::fs;
use std::time::{Duration, Instant};

use super::Lab;
use crate::build::{Cargo, Isolation, Job, Purpose};
use crate::claim::{Build, Rebuild};
use crate::host::files::scratch_folder;
use crate::host::process::{BUILD_LIMIT, run};
use crate::project::Example;
use crate::{Error, Result};

impl Lab {
    pub fn time_build(
        &self,
        example: &Example,
        build: &Build,
        rebuild: Rebuild,
    ) -> Result<Duration> {
        let cargo = &self.artifacts.cargo;
        let build = self.artifacts.trained(Job { example, build, purpose: Purpose::Shipped })?;
        let job = Job { example, build: &build, purpose: Purpose::Timed };
        let folder = cargo.target_dir(job)?;
        if rebuild == Rebuild::Package || !folder.exists() {
            cargo.build(job)?;
        }
        if rebuild == Rebuild::Package {
            let mut clean = self.isolation()?.command(&example.folder, "clean")?;
            clean.args(["--package", &example.name, "--profile", build.profile_name()]);
            run(clean.arg("--target-dir").arg(&folder), BUILD_LIMIT)?.success()?;
        } else {
            fs::remove_dir_all(&folder).map_err(|error| Error::file(&folder, error))?;
        }
        let start = Instant::now();
        cargo.build(job).map(|_| start.elapsed())
    }

    /// Builds the example's `bench` crate with `rustflags`, and returns what it prints.
    pub fn run_race(&self, example: &Example, rustflags: &[String]) -> Result<String> {
        let isolation = self.isolation()?;
        let mut bench = isolation.build_command(&example.bench_folder(), "bench", rustflags)?;
        bench.arg("--target-dir").arg(isolation.work.join("bench"));
        Ok(run(&mut bench, BUILD_LIMIT)?.success()?.stdout)
    }

    /// Runs a `bench` crate that uses Criterion, and returns the folder of its results.
    pub fn run_benchmarks(&self, example: &Example) -> Result<tempfile::TempDir> {
        let isolation = self.isolation()?;
        let results = scratch_folder()?;
        let mut bench = isolation.command(&example.bench_folder(), "bench")?;
        bench.arg("--target-dir").arg(isolation.work.join("bench"));
        run(bench.env("CRITERION_HOME", results.path()), BUILD_LIMIT)?.success()?;
        Ok(results)
    }

    fn isolation(&self) -> Result<&Isolation> {
        match &self.artifacts.cargo {
            Cargo::Isolated(isolation) => Ok(isolation),
            Cargo::Configured(_) => {
                Err(Error::Unsupported("only the book's examples are timed".into()))
            }
        }
    }
}
