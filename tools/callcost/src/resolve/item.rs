//! The one thing that a name was found to mean, and which symbols are its code.

use std::collections::BTreeSet;

use super::catalog::Gives;
use super::crates::{Crates, Origin};
use crate::ir::Definition;
use crate::name::{CLOSURE, Header, ItemPath, Pattern, is_v0, without_llvm_suffix};
use crate::{Error, Result};

/// A function's name in a binary, in debug info, in IR or in a remark.
#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    pub text: &'a str,
    pub is_v0: bool,
    /// Empty where it is not known.
    pub mangled: &'a str,
}

impl<'a> Name<'a> {
    pub fn of_symbol(text: &'a str, mangled: &'a str) -> Self {
        Self { text, is_v0: is_v0(mangled), mangled }
    }

    pub fn of_definition(definition: &'a Definition) -> Self {
        Self { text: &definition.name, is_v0: definition.is_v0, mangled: "" }
    }

    pub fn plain(text: &'a str) -> Self {
        Self { text, is_v0: false, mangled: "" }
    }
}

#[derive(Debug, Clone)]
pub struct Item {
    /// What the user typed.
    pub pattern: Pattern,
    /// Its whole path, or the pattern if that stands for many functions.
    pub name: String,
    pub origin: Origin,
    /// Whether the compiler knows of it. Otherwise the name may be a misspelling.
    pub exists: bool,
    pub gives: Gives,
    /// Whether it is only declared in Rust.
    pub is_foreign: bool,
    /// What the user should know of how the name was taken.
    pub notes: Vec<String>,
    /// Present if it stands for several callees. Among the calls of one function, that may be settled.
    pub(super) ambiguity: Option<Error>,
    /// Empty if the pattern is matched as text.
    pub(super) shapes: Vec<Shape>,
    pub(super) crates: Crates,
}

/// One way in which the symbols of an item look.
#[derive(Debug, Clone, Default)]
pub(super) struct Shape {
    pub path: ItemPath,
    pub link_name: Option<String>,
    /// Sets it apart from other impls that have the same path.
    pub header: Option<Header>,
    /// Whether a symbol must spell out the generic arguments of the pattern.
    pub is_spelled_out: bool,
    /// The mangled names of the only instances that are meant.
    pub instances: Option<BTreeSet<String>>,
    /// For a default method, the impls that have their own. In v0, each other impl names an instance.
    pub overrides: Option<Vec<ItemPath>>,
}

impl Item {
    /// Nothing is known of it, so the pattern is matched as text.
    pub(crate) fn unknown(pattern: &Pattern, crates: &Crates) -> Self {
        Self {
            pattern: pattern.clone(),
            name: pattern.to_string(),
            origin: Origin::Own,
            exists: false,
            gives: Gives::Value,
            is_foreign: false,
            notes: Vec::new(),
            ambiguity: None,
            shapes: Vec::new(),
            crates: crates.clone(),
        }
    }

    /// Whether `name` is the function itself.
    pub fn is(&self, name: Name<'_>) -> bool {
        if self.shapes.is_empty() {
            let is_many = self.pattern.is_family();
            return self.pattern.matches(name.text)
                && (is_many || self.origin_of(name) != Origin::Std);
        }
        self.shapes.iter().any(|shape| {
            shape.link_name.as_deref() == Some(name.text)
                || shape.may_be(name) && self.fits(shape, &ItemPath::of(name.text), name)
        })
    }

    /// Whether `name` is a closure or an `async` block directly inside the function.
    pub fn encloses(&self, name: Name<'_>) -> bool {
        name.text.contains("{closure")
            && self.shapes.iter().filter(|shape| shape.may_be(name)).any(|shape| {
                let outer = ItemPath::of(name.text).without_last(CLOSURE);
                // Its instances have hashes of their own.
                outer.is_some_and(|outer| {
                    self.fits(&Shape { instances: None, ..shape.clone() }, &outer, name)
                })
            })
    }

    /// Whether `name` is the function or, if that gives a future, the body of the future.
    pub fn has(&self, name: Name<'_>) -> bool {
        self.is(name) || self.is_async() && self.encloses(name)
    }

    /// Fails if the name could mean several functions, and `called` has more than one of them.
    pub fn require_unambiguous<'a>(&self, called: impl Iterator<Item = Name<'a>>) -> Result<()> {
        let paths: BTreeSet<_> =
            called.filter(|&name| self.is(name)).map(|name| ItemPath::of(name.text)).collect();
        self.ambiguity.clone().filter(|_| paths.len() > 1).map_or(Ok(()), Err)
    }

    pub fn is_async(&self) -> bool {
        matches!(self.gives, Gives::OwnFuture | Gives::Future)
    }

    /// Whether a function inside one of the user's own, which rustdoc does not list, could have been meant.
    pub fn may_hide_a_nested_function(&self) -> bool {
        self.origin != Origin::Own && self.pattern.path.segments.len() == 1
    }

    pub fn origin_of(&self, name: Name<'_>) -> Origin {
        self.crates.origin(name.text, name.is_v0)
    }

    fn fits(&self, shape: &Shape, path: &ItemPath, name: Name<'_>) -> bool {
        let is_default = shape.overrides.as_ref().is_some_and(|overrides| {
            name.is_v0 && path.via_trait == shape.path.segments && !overrides.contains(path)
        });
        let is_bundled_twin =
            || self.origin == Origin::Dependency && self.origin_of(name) == Origin::Std;
        (*path == shape.path || is_default)
            && shape.header.as_ref().is_none_or(|header| header.covers(&Header::of(name.text)))
            && (!shape.is_spelled_out || self.pattern.is_spelled_out_in(name.text))
            && shape
                .instances
                .as_ref()
                .is_none_or(|all| all.contains(without_llvm_suffix(name.mangled)))
            && (shape.instances.is_some() || !is_bundled_twin())
    }
}

impl std::fmt::Display for Item {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.pattern.fmt(f)
    }
}

impl Shape {
    /// Parsing every name of a symbol table is slow, and this rules out nearly all of them.
    fn may_be(&self, name: Name<'_>) -> bool {
        name.text.contains(self.path.last_word())
    }
}
