//! Which of a user's programs to build, and with which of Cargo's options.

use std::path::PathBuf;

use cargo_metadata::{Artifact, TargetKind};

use crate::claim::Build;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Choice {
    pub manifest_path: Option<PathBuf>,
    pub package: Option<String>,
    pub part: Part,
    pub features: Vec<String>,
    pub profile: Option<String>,
    pub target: Option<String>,
    pub target_dir: Option<PathBuf>,
    /// The values of `--config`, which bear on every Cargo command.
    pub config: Vec<String>,
    /// Options that are passed to a build as they are, and that change what it makes.
    pub switches: Vec<String>,
    /// The same, for those that do not.
    pub manners: Vec<String>,
}

/// What Cargo calls a target of a package. With none, Cargo builds what it would by default.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Part {
    pub kind: Option<TargetKind>,
    pub name: Option<String>,
    /// Whether it is built with its unit tests, as `cargo test` would.
    pub has_tests: bool,
}

impl Part {
    pub fn of(build: &Build) -> Self {
        let kinds = [TargetKind::Bin, TargetKind::Example, TargetKind::Test, TargetKind::Bench];
        let names = [&build.bin, &build.example, &build.test, &build.bench];
        let named = kinds.into_iter().zip(names).find(|(_, name)| name.is_some());
        let (kind, name) = match named {
            Some((kind, name)) => (Some(kind), name.clone()),
            None => (build.lib.then_some(TargetKind::Lib), None),
        };
        Self { kind, name, has_tests: build.unit_tests }
    }

    pub fn option(&self) -> Option<String> {
        let name = self.name.as_ref().map(|name| format!("={name}")).unwrap_or_default();
        self.kind.as_ref().map(|kind| format!("--{kind}{name}"))
    }

    pub(super) fn is(&self, artifact: &Artifact) -> bool {
        let is_kind = |kind: &TargetKind| match kind {
            TargetKind::Lib => super::built::is_library(&artifact.target),
            _ => artifact.target.is_kind(kind.clone()),
        };
        self.kind.as_ref().is_some_and(is_kind)
            && self.name.as_ref().is_none_or(|name| *name == artifact.target.name)
            && (artifact.profile.test || !self.has_tests)
    }
}
