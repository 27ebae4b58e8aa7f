//! The public paths of the first release that have moved, as re-exports and thin adapters.

pub mod answer;
pub mod binary;
pub mod cli;
mod name;

pub mod host {
    pub use crate::build::{
        Cargo, Isolation, Toolchain, Workspace, run_if_wrapping, target_directory,
    };
    pub use crate::cli::Selection;
    pub use crate::lab::{Inquiry, Lab, Outcome, skips_are_failures};
    pub use crate::project::{Example, Project};
}

use std::sync::Arc;

use crate::Result;
use crate::program::Program;
use crate::resolve::{Catalog, Crates, Facts};

/// For a caller that has names or a program, and no build to ask.
#[derive(Default)]
struct NoBuild {
    crates: Crates,
    traced: Option<Arc<Program>>,
}

impl Facts for NoBuild {
    fn crates(&self) -> &Crates {
        &self.crates
    }

    fn catalogs(&self, _: &str) -> Option<Vec<Arc<Catalog>>> {
        None
    }

    fn traced(&self) -> Result<Option<Arc<Program>>> {
        Ok(self.traced.clone())
    }
}
