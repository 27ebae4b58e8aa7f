//! Adding small integers to a large one: by conversion, or by an operator for each type.

mod big;
pub mod fixed;
mod operators;

pub use big::{Big, add, add_small};
