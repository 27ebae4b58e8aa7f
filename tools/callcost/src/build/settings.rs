//! Asks Cargo what the user's configuration comes to.

use std::env;
use std::path::PathBuf;
use std::process::Command;
use std::sync::Arc;

use super::{Toolchain, Workspace};
use crate::Result;
use crate::host::process::{BUILD_LIMIT, run};

impl Workspace {
    /// That of the rustc which Cargo will run.
    pub(crate) fn toolchain(&self) -> Result<Toolchain> {
        let find = || {
            let chosen =
                env::var_os("RUSTC").map(PathBuf::from).or_else(|| self.configured_rustc());
            Toolchain::of_program(chosen.as_deref().unwrap_or("rustc".as_ref()), &self.folder)
        };
        self.toolchain.get(String::new(), find).map(Arc::unwrap_or_clone)
    }

    /// A relative path starts above the `.cargo` folder that sets it.
    fn configured_rustc(&self) -> Option<PathBuf> {
        let path = PathBuf::from(self.setting("rustc")?.as_str()?);
        let is_relative = path.is_relative() && path.components().count() > 1;
        let found = self
            .folder
            .ancestors()
            .map(|folder| folder.join(&path))
            .find(|path| is_relative && path.exists());
        Some(found.unwrap_or(path))
    }

    pub(super) fn cfgs(&self) -> Result<Vec<String>> {
        let mut cargo = self.cargo("rustc");
        cargo
            .args(["--print", "cfg"])
            .args(self.choice.target.iter().map(|target| format!("--target={target}")));
        let all = self.ask_unstable("cfgs", &mut cargo)?;
        // That one comes from the profile, which is not in force here.
        Ok(all.lines().filter(|cfg| *cfg != "debug_assertions").map(String::from).collect())
    }

    /// The target of `--target` or of the configuration.
    pub(super) fn chosen_target(&self) -> Option<String> {
        self.choice.target.clone().or_else(|| {
            let target = self.setting("target")?;
            target
                .as_str()
                .or(target[0].as_str())
                .filter(|name| *name != "host-tuple")
                .map(String::from)
        })
    }

    /// A key of `[build]`, from wherever Cargo would take it.
    fn setting(&self, key: &str) -> Option<serde_json::Value> {
        let mut cargo = self.cargo_anywhere("config");
        cargo.args(["get", "--format=json-value", "build"]);
        let all: serde_json::Value =
            serde_json::from_str(&self.ask_unstable("build", &mut cargo).ok()?).ok()?;
        all.get(key).cloned()
    }

    /// Cargo tells these things only to nightly users. Nothing is built with the switch that allows it.
    fn ask_unstable(&self, key: &str, cargo: &mut Command) -> Result<Arc<String>> {
        cargo.arg("-Zunstable-options").env("RUSTC_BOOTSTRAP", "1");
        self.printed.get(key.to_owned(), || Ok(run(cargo, BUILD_LIMIT)?.success()?.stdout))
    }
}
