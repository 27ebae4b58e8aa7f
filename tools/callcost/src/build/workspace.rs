//! The user's own Cargo project, built with their own settings.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use cargo_metadata::{Metadata, Package, PackageId, TargetKind};

use super::built::{Built, is_library};
use super::{Choice, Part, Toolchain, wrapper};
use crate::claim::Build;
use crate::host::process::{BUILD_LIMIT, run};
use crate::memo::Memo;
use crate::{Error, Result};

pub struct Workspace {
    pub(super) choice: Box<Choice>,
    /// Where the user is, which decides the Cargo configuration and the toolchain.
    pub(super) folder: PathBuf,
    metadata: Memo<Metadata>,
    pub(super) toolchain: Memo<Toolchain>,
    pub(super) printed: Memo<String>,
}

impl Workspace {
    pub fn new(folder: PathBuf, choice: impl Into<Choice>) -> Self {
        let (metadata, toolchain, printed) = Default::default();
        Self { choice: Box::new(choice.into()), folder, metadata, toolchain, printed }
    }

    /// The `Cargo.toml` that Cargo will start from.
    pub fn manifest(&self) -> Result<PathBuf> {
        let Some(given) = &self.choice.manifest_path else {
            let found = self
                .folder
                .ancestors()
                .map(|folder| folder.join("Cargo.toml"))
                .find(|path| path.exists());
            return found.ok_or_else(|| {
                Error::file(&self.folder, "no Cargo.toml here or above; run this in a Cargo project, or pass `--manifest-path`")
            });
        };
        self.folder.join(given).canonicalize().map_err(|error| Error::file(given, error))
    }

    /// The folder of the package that `-p` names, or else of the manifest.
    pub fn package_folder(&self) -> Result<PathBuf> {
        let mut manifest = self.manifest()?;
        if let Some(name) = &self.choice.package
            && let Some(package) =
                self.metadata()?.packages.iter().find(|package| package.name == name)
        {
            manifest = package.manifest_path.clone().into();
        }
        Ok(manifest.parent().unwrap_or(Path::new("")).to_owned())
    }

    pub(crate) fn metadata(&self) -> Result<Arc<Metadata>> {
        self.metadata.get(String::new(), || {
            let finished =
                run(self.cargo("metadata").args(["--no-deps", "--format-version=1"]), BUILD_LIMIT)?;
            serde_json::from_str(&finished.success()?.stdout)
                .map_err(|error| Error::Process(format!("cannot read `cargo metadata`: {error}")))
        })
    }

    /// The packages that Cargo builds for their own sake.
    fn selected<'a>(&self, metadata: &'a Metadata) -> Vec<&'a Package> {
        let name =
            self.choice.package.as_deref().map(|spec| spec.split('@').next().unwrap_or(spec));
        let is_selected = |package: &&Package| match name {
            Some(name) => package.name == name,
            None => metadata.workspace_default_members.contains(&package.id),
        };
        metadata.packages.iter().filter(is_selected).collect()
    }

    pub(super) fn is_selected(&self, id: &PackageId) -> Result<bool> {
        let metadata = self.metadata()?;
        let selected = self.selected(&metadata);
        // `-p` can name a dependency, or several packages at once.
        Ok(selected.is_empty() || selected.iter().any(|package| package.id == *id))
    }

    pub(crate) fn profile(&self, build: &Build) -> &str {
        self.choice.profile.as_deref().filter(|_| !build.dev).unwrap_or(build.profile_name())
    }

    /// The one that a claim names, or else the command line.
    pub(crate) fn part(&self, build: &Build) -> Result<Part> {
        let mut part = Some(Part::of(build))
            .filter(|part| *part != Part::default())
            .unwrap_or(self.choice.part.clone());
        if part.kind == Some(TargetKind::Lib) || part.kind.is_none() && part.has_tests {
            let metadata = self.metadata()?;
            let targets: Vec<_> =
                self.selected(&metadata).into_iter().flat_map(|package| &package.targets).collect();
            let programs: Vec<_> = targets.iter().filter(|target| target.is_bin()).collect();
            match &programs[..] {
                [only]
                    if part.kind.is_none() && !targets.iter().any(|target| is_library(target)) =>
                {
                    (part.kind, part.name) = (Some(TargetKind::Bin), Some(only.name.clone()));
                }
                _ => part.kind = Some(TargetKind::Lib),
            }
            // Its unit tests are the only program that a plain library has.
            part.has_tests |= !targets.iter().any(|target| target.is_cdylib() || target.is_dylib());
        }
        Ok(part)
    }

    pub(super) fn command(&self, subcommand: &str, rustflags: &[String]) -> Result<Command> {
        let choice = &self.choice;
        let mut cargo = self.cargo(subcommand);
        cargo.args(choice.package.iter().map(|package| format!("--package={package}")));
        cargo.args(choice.features.iter().map(|features| format!("--features={features}")));
        cargo.args(&choice.switches).args(&choice.manners);
        if !rustflags.is_empty() {
            wrapper::install(&mut cargo, rustflags)?;
        }
        Ok(cargo)
    }

    /// Narrows the programs of a build to the one that the user means, if that is clear.
    pub(super) fn keep_meant(&self, built: &Built, programs: &mut Vec<usize>) -> Result<()> {
        let metadata = self.metadata()?;
        let selected = self.selected(&metadata);
        let package = |index: &usize| {
            selected.iter().find(|package| package.id == built.artifacts[*index].package_id)
        };
        programs.retain(|index| selected.is_empty() || package(index).is_some());
        let is_default = |index: &usize| {
            package(index).is_some_and(|package| {
                package.default_run.as_ref() == Some(&built.artifacts[*index].target.name)
            })
        };
        if programs.iter().any(is_default) {
            programs.retain(is_default);
        }
        Ok(())
    }

    pub(super) fn no_program(&self) -> Result<Error> {
        let metadata = self.metadata()?;
        let kinds = [TargetKind::Bin, TargetKind::Example, TargetKind::Bench, TargetKind::Test];
        let mut options = Vec::new();
        let selected = self.selected(&metadata);
        let mut packages: Vec<&Package> = metadata.packages.iter().collect();
        packages.sort_by_key(|package| !selected.contains(package));
        for package in packages {
            let prefix = if metadata.packages.len() > 1 {
                format!("-p {} ", package.name)
            } else {
                String::new()
            };
            for target in &package.targets {
                let features = Some(target.required_features.join(","))
                    .filter(|features| !features.is_empty());
                let features =
                    features.map(|features| format!(" --features {features}")).unwrap_or_default();
                let kind = target.kind.iter().find(|kind| kinds.contains(kind));
                options.extend(
                    kind.map(|kind| format!("`{prefix}--{kind} {}{features}`", target.name)),
                );
            }
        }
        options.truncate(4);
        let cause = if selected.iter().flat_map(|package| &package.targets).any(is_library) {
            options.push("`--lib` for its unit tests".into());
            "a library has no final code until a program links it"
        } else {
            "Cargo built no program, as happens when one needs a feature that is off"
        };
        Ok(Error::Unreadable(format!("{cause}; pass {}", options.join(" or "))))
    }

    pub(super) fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = self.cargo_anywhere(subcommand);
        if let Some(path) = &self.choice.manifest_path {
            cargo.arg("--manifest-path").arg(path);
        }
        cargo
    }

    pub(super) fn cargo_anywhere(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.arg(subcommand).current_dir(&self.folder);
        cargo.args(self.choice.config.iter().map(|setting| format!("--config={setting}")));
        // `cargo metadata` has no such option.
        cargo.envs(self.choice.target_dir.iter().map(|folder| ("CARGO_TARGET_DIR", folder)));
        cargo
    }
}
