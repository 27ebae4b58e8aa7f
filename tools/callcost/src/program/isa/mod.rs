//! What has to be known of a processor: decoding, control flow, frames and listings.

pub(crate) mod x86;

use object::Architecture;

use super::image::Image;
use super::{Body, Function, Target};
use crate::listing::{Listing, Role};

/// An index is that of an instruction in [`Body::steps`].
pub(super) trait Isa: Sync {
    fn body<'a>(&self, image: &Image, function: &'a Function) -> Body<'a>;
    fn returns(&self, image: &Image, target: Target) -> bool;
    fn frame(&self, image: &Image, body: &Body<'_>) -> (u64, Vec<usize>);
    fn vector_instructions(&self, image: &Image, body: &Body<'_>) -> Vec<usize>;
    fn instructions_named(&self, image: &Image, body: &Body<'_>, name: &str) -> Option<Vec<usize>>;
    fn assembly(&self, image: &Image, body: &Body<'_>) -> Vec<Written>;
}

pub(super) fn of(architecture: Architecture) -> Option<&'static dyn Isa> {
    (architecture == Architecture::X86_64).then_some(&x86::X86)
}

/// One instruction as assembly.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Written {
    /// Present if something jumps here.
    pub label: Option<String>,
    /// Absent for padding.
    pub text: Option<String>,
}

impl Written {
    pub fn write(self, is_marked: bool, listing: &mut Listing) {
        if let Some(label) = self.label {
            listing.push(Role::Plain, format!("{label}:"));
        }
        if let Some(text) = self.text {
            listing.push(Role::marked_if(is_marked), format!("  {text}"));
        }
    }

    pub fn mnemonic(&self) -> Option<&str> {
        self.text.as_deref()?.split(' ').next()
    }
}
