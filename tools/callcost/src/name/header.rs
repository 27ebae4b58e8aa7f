//! The generic arguments that tell apart impls, and instances, of one path.

use super::{sides_of_impl, split_outside_brackets, without_modules};

/// The type and the trait of the impl that a function is in, without modules or spaces.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Header {
    of_type: String,
    of_trait: Option<String>,
}

impl Header {
    pub fn of(name: &str) -> Self {
        let segments = split_outside_brackets(name, "::");
        let explicit = segments.iter().enumerate().rev().find_map(|(position, segment)| {
            let header = segment.strip_prefix('<')?.strip_suffix('>')?;
            (position == 0 || header.starts_with("impl ")).then(|| sides_of_impl(header))
        });
        let is_type = |segment: &&str| segment.starts_with(char::is_uppercase);
        let sides = explicit
            .unwrap_or_else(|| segments.into_iter().rev().find(is_type).into_iter().collect());
        let mut sides = sides.into_iter().map(plain);
        Self { of_type: sides.next().unwrap_or_default(), of_trait: sides.next() }
    }

    pub fn trait_has_arguments(&self) -> bool {
        self.of_trait.as_ref().is_some_and(|name| name.contains('<'))
    }

    /// Whether `other` is the same impl, or an instance of it.
    pub fn covers(&self, other: &Self) -> bool {
        let traits = match (&self.of_trait, &other.of_trait) {
            (Some(own), Some(other)) => covers(own, other),
            (own, other) => own == other,
        };
        traits && covers(&self.of_type, &other.of_type)
    }

    /// Whether `other` is exactly what this one says, where it says anything.
    pub fn is_met_by(&self, other: &Self) -> bool {
        let is_same_type = self.of_type == other.of_type || !self.of_type.contains('<');
        self.of_trait.is_some() && self.of_trait == other.of_trait && is_same_type
    }
}

fn covers(general: &str, particular: &str) -> bool {
    let (ours, theirs) = (arguments_of(general), arguments_of(particular));
    is_parameter(general)
        || general.split('<').next() == particular.split('<').next()
            && ours.len() == theirs.len()
            && ours.iter().zip(&theirs).all(|(ours, theirs)| covers(ours, theirs))
}

/// By convention, such as `T`, `R2` or `_`.
pub(super) fn is_parameter(name: &str) -> bool {
    name == "_"
        || name.starts_with(|c: char| c.is_ascii_uppercase())
            && name[1..].bytes().all(|b| b.is_ascii_digit())
}

/// The arguments in `widen<u8, app::Frame>`, as `u8` and `Frame`.
pub fn arguments_of(name: &str) -> Vec<String> {
    let list = name.split_once('<').and_then(|(_, rest)| rest.strip_suffix('>'));
    list.into_iter().flat_map(|list| split_outside_brackets(list, ",")).map(plain).collect()
}

/// Debug info spells out the default allocator, and symbols do not.
fn plain(name: &str) -> String {
    without_modules(name).replace(' ', "").replace(",Global>", ">")
}
