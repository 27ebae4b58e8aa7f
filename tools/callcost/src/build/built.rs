//! What one run of Cargo made.

use std::path::{Path, PathBuf};

use cargo_metadata::{Artifact, BuildScript, Message, Target, TargetKind};

use crate::resolve::Crates;

#[derive(Debug, Default)]
pub struct Built {
    /// In the order in which Cargo finished them.
    pub artifacts: Vec<Artifact>,
    pub scripts: Vec<BuildScript>,
    /// The index of the executable or shared library that is meant, if there is one.
    pub program: Option<usize>,
}

impl Built {
    pub(super) fn of(messages: impl Iterator<Item = Message>) -> Self {
        let mut built = Self::default();
        for message in messages {
            match message {
                Message::CompilerArtifact(artifact) => built.artifacts.push(artifact),
                Message::BuildScriptExecuted(script) => built.scripts.push(script),
                _ => {}
            }
        }
        built
    }

    /// The indices of all that could be the program.
    pub(super) fn programs(&self) -> Vec<usize> {
        let is_program = |artifact: &Artifact| {
            linked_file(artifact).is_some() && (artifact.executable.is_some() || is_local(artifact))
        };
        (0..self.artifacts.len()).filter(|&index| is_program(&self.artifacts[index])).collect()
    }

    pub fn is_only_libraries(&self) -> bool {
        self.program.is_none()
            && self.artifacts.iter().all(|artifact| artifact.executable.is_none())
            && self.linked().any(is_local)
    }

    pub fn program(&self) -> Option<&Artifact> {
        self.artifacts.get(self.program?)
    }

    /// The crates whose code can be in the program.
    pub fn linked(&self) -> impl Iterator<Item = &Artifact> {
        let all = self.artifacts.iter().enumerate();
        let linked = all.filter(|(index, artifact)| {
            self.program == Some(*index) || is_library(&artifact.target)
        });
        linked.map(|(_, artifact)| artifact)
    }

    pub fn crates(&self, uses_legacy: bool) -> Crates {
        let mut crates = Crates { uses_legacy, ..Crates::default() };
        let mut packages = Vec::new();
        for artifact in self.linked() {
            let name = crate_name(artifact);
            if !is_local(artifact) {
                // A package that a build script uses too is built twice.
                crates
                    .dependencies
                    .extend((!packages.contains(&&artifact.package_id)).then_some(name));
                packages.push(&artifact.package_id);
                continue;
            }
            if self.program().is_none_or(|program| program.package_id == artifact.package_id) {
                crates.current.push(name.clone());
            }
            crates.own.push(name);
        }
        crates
    }

    /// The user's shared library of this name, unless that is the program.
    pub fn shared_library(&self, name: &str) -> Option<PathBuf> {
        let others = self
            .linked()
            .filter(|artifact| Some(*artifact) != self.program() && crate_name(artifact) == name);
        let is_only_shared = |artifact: &&Artifact| {
            !artifact.target.is_lib() && !artifact.target.is_rlib() || artifact.target.is_dylib()
        };
        others.filter(is_only_shared).find_map(linked_file)
    }

    /// The folders of the user's packages.
    pub fn own_folders(&self) -> Vec<&Path> {
        let own = self.linked().filter(|artifact| is_local(artifact));
        own.filter_map(|artifact| artifact.manifest_path.as_std_path().parent()).collect()
    }
}

/// The file that the linker made of an artifact. A plain library has none.
pub fn linked_file(artifact: &Artifact) -> Option<PathBuf> {
    let target = &artifact.target;
    let is_shared =
        target.crate_types.iter().any(|kind| matches!(&*kind.to_string(), "cdylib" | "dylib"));
    let shared = artifact.filenames.iter().find(|path| {
        is_shared && matches!(path.extension(), Some("so" | "dylib" | "dll" | "wasm"))
    });
    artifact.executable.as_ref().or(shared).map(PathBuf::from)
}

pub fn is_library(target: &Target) -> bool {
    use TargetKind::{CDyLib, DyLib, Lib, RLib, StaticLib};
    target.kind.iter().any(|kind| matches!(kind, Lib | RLib | DyLib | CDyLib | StaticLib))
}

/// Whether it comes from the user's disk, and not from a registry or a repository.
pub fn is_local(artifact: &Artifact) -> bool {
    artifact.package_id.repr.starts_with("path+")
}

pub fn crate_name(artifact: &Artifact) -> String {
    artifact.target.name.replace('-', "_")
}
