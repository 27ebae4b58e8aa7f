//! Parts of `beacon`, each rewritten to break one of its rules and no other.

pub mod clocked;
pub mod cursor;
pub mod generic;
pub mod owned;
