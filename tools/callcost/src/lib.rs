//! Builds a crate with Cargo, reads the result, and judges claims about it.
//!
//! Only [`host`] starts processes or touches files, and only [`cli`] prints.
//! Every other module maps bytes to values.

pub mod answer;
pub mod binary;
pub mod callgrind;
pub mod claim;
pub mod cli;
pub mod diagnostic;
mod error;
pub mod evidence;
pub mod host;
pub mod ir;
pub mod listing;
mod measure;
pub mod name;
pub mod sweep;
pub mod timing;
pub mod verdict;

pub use error::{Error, Result};

/// The only target whose machine code can be read, and the one that evidence is recorded on.
pub const REFERENCE_TARGET: &str = "x86_64-unknown-linux-gnu";

fn require_format(found: u32, known: u32) -> Result<(), String> {
    if found == known {
        Ok(())
    } else {
        Err(format!("format {found} is unknown; this callcost reads {known}"))
    }
}
