//! Gathers everything that a name could mean, and keeps what it most plainly does.

use std::collections::BTreeMap;

use super::catalog::{Catalog, Declared, spellings};
use super::crates::{Crates, Origin};
use super::item::Name;
use crate::name::{Header, ItemPath, Pattern, generic_name};

/// How a pattern fits a path, the best first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Whole,
    /// The whole of a re-exported path.
    Exported,
    /// The whole path of the trait's method, of which this is an impl.
    WholeTrait,
    End,
    TraitEnd,
}

/// The functions that have one path. Several impls can, if they differ in generic arguments.
pub struct Candidate<'a> {
    pub path: ItemPath,
    pub origin: Origin,
    pub fit: Fit,
    pub declared: Vec<&'a Declared>,
    pub names: Vec<Name<'a>>,
    /// If it is a default method that was named by a type: that type, and the trait's own method.
    pub default: Option<(&'a str, String)>,
}

impl Candidate<'_> {
    /// The names to offer, each of which selects only itself.
    pub fn offers(&self) -> Vec<String> {
        let declared = self.declared.iter().map(|declared| declared.name.clone());
        let default = self.default.as_ref().map(|_| self.path.to_string());
        let mut offers: Vec<String> = declared.chain(default).collect();
        if offers.is_empty() {
            // In v0, the name of an instance has its type arguments in the middle.
            let legacy = self.names.iter().find(|name| !name.is_v0);
            offers.push(
                legacy.map_or_else(|| self.path.to_string(), |name| generic_name(name.text).into()),
            );
        }
        offers
    }

    /// The name of each impl that is known to have this path. In v0, a name may be that of an instance.
    pub fn impls(&self) -> Vec<&str> {
        let declared = self.declared.iter().map(|declared| &*declared.name);
        let is_undeclared =
            |name: &&Name<'_>| !name.is_v0 && self.declared.is_empty() || self.is_open();
        let mut impls: Vec<&str> = Vec::new();
        for name in declared.chain(self.names.iter().filter(is_undeclared).map(|name| name.text)) {
            if impls.iter().all(|known| Header::of(known) != Header::of(name)) {
                impls.push(name);
            }
        }
        impls
    }

    /// Whether crates that were not asked can have impls with this path too.
    pub fn is_open(&self) -> bool {
        let has_arguments = |declared: &&Declared| Header::of(&declared.name).trait_has_arguments();
        self.origin != Origin::Own && self.declared.iter().any(has_arguments)
    }
}

pub struct Search<'a> {
    pattern: &'a Pattern,
    crates: &'a Crates,
    catalogs: &'a [&'a Catalog],
    /// The last names that can fit: the pattern's own, and those that are re-exported under it.
    words: Vec<&'a str>,
    found: BTreeMap<(Origin, ItemPath), Candidate<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(pattern: &'a Pattern, crates: &'a Crates, catalogs: &'a [&'a Catalog]) -> Self {
        let mut words = vec![pattern.path.last_word()];
        let mut index = 0;
        while let Some(&word) = words.get(index) {
            for (written, meant) in catalogs.iter().flat_map(|catalog| &catalog.links) {
                let renamed =
                    meant.last().filter(|_| written.last().is_some_and(|last| last == word));
                words.extend(renamed.map(String::as_str).filter(|name| !words.contains(name)));
            }
            index += 1;
        }
        let mut search = Self { pattern, crates, catalogs, words, found: BTreeMap::new() };
        search.add_declared();
        search
    }

    fn add_declared(&mut self) {
        let catalogs = self.catalogs;
        for declared in catalogs.iter().flat_map(|catalog| &catalog.functions) {
            let by_link = declared.link_name.as_deref() == Some(&self.pattern.text);
            if let Some(candidate) = self.candidate(Name::plain(&declared.name), by_link) {
                // A package's library and its program can both have this path, and nothing tells them apart.
                if candidate.declared.iter().all(|known| known.name != declared.name) {
                    candidate.declared.push(declared);
                }
            }
        }
        let word = self.words[0];
        for defaults in catalogs.iter().flat_map(|catalog| &catalog.defaults) {
            // A bare name means the method, and not the copy that some type has of it.
            if self.pattern.path.segments.len() > 1
                && defaults.methods.iter().any(|method| method == word)
            {
                let name = format!("<{} as {}>::{word}", defaults.self_type, defaults.of_trait);
                let path = ItemPath::of(&name);
                if self
                    .fit(&path, Origin::Own)
                    .is_some_and(|fit| !matches!(fit, Fit::WholeTrait | Fit::TraitEnd))
                    && let Some(candidate) = self.candidate(Name::plain(&name), false)
                {
                    candidate.default = Some((&defaults.self_type, path.via_trait.join("::")));
                }
            }
        }
    }

    pub fn add(&mut self, names: impl Iterator<Item = Name<'a>>) {
        for name in names {
            if let Some(candidate) = self.candidate(name, false) {
                candidate.names.push(name);
            }
        }
    }

    pub fn retain(&mut self, is_kept: impl Fn(&Candidate<'a>) -> bool) {
        self.found.retain(|_, candidate| is_kept(candidate));
    }

    fn candidate(&mut self, name: Name<'_>, is_named_by_link: bool) -> Option<&mut Candidate<'a>> {
        if !is_named_by_link && !self.words.iter().any(|word| name.text.contains(word)) {
            return None;
        }
        // By its path alone: `impl From<Mine> for String` has the same one as the standard library's impls.
        let path = ItemPath::of(name.text);
        let origin = self
            .crates
            .origin_of_impl(&path, name.is_v0)
            .unwrap_or_else(|| self.crates.origin(name.text, name.is_v0));
        let fit = self.fit(&path, origin).or(is_named_by_link.then_some(Fit::End))?;
        let (declared, names) = (Vec::new(), Vec::new());
        let candidate =
            Candidate { path: path.clone(), origin, fit, declared, names, default: None };
        Some(self.found.entry((origin, path)).or_insert(candidate))
    }

    fn fit(&self, path: &ItemPath, origin: Origin) -> Option<Fit> {
        let wanted = &self.pattern.path;
        if !self.words.contains(&path.last_word()) {
            return None;
        }
        let by_trait = |want| {
            self.fit_of_segments(&path.via_trait, want, origin)
                .map(|fit| if fit == Fit::End { Fit::TraitEnd } else { Fit::WholeTrait })
        };
        let by_type = self.fit_of_segments(&path.segments, &wanted.segments, origin);
        if wanted.via_trait.is_empty() {
            by_type.into_iter().chain(by_trait(&wanted.segments)).min()
        } else {
            by_type.filter(|_| by_trait(&wanted.via_trait).is_some())
        }
    }

    fn fit_of_segments(&self, have: &[String], want: &[String], origin: Origin) -> Option<Fit> {
        let is_whole = |path: &[String]| match path.split_first() {
            Some((root, rest)) if self.pattern.is_in_crate => {
                rest == want && self.crates.current.contains(root)
            }
            _ => want.len() > 1 && path == want,
        };
        let spellings = if have.is_empty() { Vec::new() } else { spellings(have, self.catalogs) };
        match spellings.iter().position(|path| is_whole(path)) {
            Some(0) => Some(Fit::Whole),
            Some(_) => Some(Fit::Exported),
            None if is_exported_by_std(have, want) => Some(Fit::Exported),
            // A `use` that is private leaves no trace, so `crate::` can lead anywhere in the crate.
            None if self.pattern.is_in_crate && origin != Origin::Own => None,
            None => spellings.iter().any(|path| path.ends_with(want)).then_some(Fit::End),
        }
    }

    /// The candidates that fit best. One is an answer, and several are an ambiguity.
    pub fn best(self) -> Vec<Candidate<'a>> {
        let mut all: Vec<Candidate<'a>> = self.found.into_values().collect();
        // Where a symbol spells out arguments, they choose among paths as well.
        let spells_out = |candidate: &Candidate<'_>| {
            let declared = candidate.declared.iter().map(|declared| &*declared.name);
            declared
                .chain(candidate.names.iter().map(|name| name.text))
                .any(|name| self.pattern.is_spelled_out_in(name))
        };
        // `str::len` is a whole path too, but the user may have a module `str`.
        let is_rooted = self.crates.has(&self.pattern.path.segments[0]);
        keep_least(&mut all, |candidate| {
            if is_rooted || candidate.origin != Origin::Std {
                candidate.fit.min(Fit::End)
            } else {
                Fit::End
            }
        });
        keep_least(&mut all, |candidate| candidate.origin);
        keep_least(&mut all, |candidate| !spells_out(candidate));

        // As in Rust, a type's own method hides a trait's. And in v0, the copies of a default
        // method have the names of the impls that use it.
        let plain: Vec<ItemPath> = all
            .iter()
            .map(|one| one.path.clone())
            .filter(|path| path.via_trait.is_empty())
            .collect();
        let is_typed = self.pattern.path.segments.len() > 1;
        all.retain(|candidate| {
            let ItemPath { segments, via_trait } = &candidate.path;
            let is_instance =
                candidate.declared.is_empty() && candidate.names.iter().all(|name| name.is_v0);
            via_trait.is_empty()
                || !plain.iter().any(|own| {
                    is_typed && own.segments == *segments
                        || is_instance && own.segments == *via_trait
                })
        });
        all
    }
}

fn keep_least<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    if let Some(least) = items.iter().map(&key).min() {
        items.retain(|item| key(item) == least);
    }
}

/// The standard library exports from `std` what it defines in `core` or `alloc`, and leaves
/// private modules out of the path.
fn is_exported_by_std(have: &[String], want: &[String]) -> bool {
    let is_std = |root: &String| matches!(root.as_str(), "std" | "core" | "alloc");
    let ([have_root, have_module, have @ ..], [want_root, want_module, want @ ..]) = (have, want)
    else {
        return false;
    };
    let mut want = want.iter().rev().peekable();
    let is_kept_or_private = |(index, segment): (usize, &String)| {
        want.next_if_eq(&segment).is_some() || index > 0 && segment.starts_with(char::is_lowercase)
    };
    is_std(have_root)
        && is_std(want_root)
        && have_module == want_module
        && have.iter().rev().enumerate().all(is_kept_or_private)
        && want.peek().is_none()
}
