//! The edge: everything that starts a process or touches a file.

mod artifacts;
mod cargo;
pub mod files;
mod inquiry;
mod ir_files;
mod isolation;
mod lab;
mod memo;
mod pgo;
mod process;
mod project;
mod stopwatch;
mod toolchain;
mod workspace;
mod wrapper;

pub use cargo::{Cargo, target_directory};
pub use inquiry::Inquiry;
pub use isolation::Isolation;
pub use lab::{Failure, Lab, Outcome};
pub use project::{Example, Project};
pub use toolchain::Toolchain;
pub use workspace::{Selection, Workspace};
pub use wrapper::run_if_wrapping;

/// Whether `CALLCOST_NO_SKIPS` asks for every skipped check to count as a failure.
pub fn skips_are_failures() -> bool {
    std::env::var_os("CALLCOST_NO_SKIPS").is_some_and(|value| !value.is_empty() && value != "0")
}
