//! From what a person typed to one item of the program, or an error. Nothing else does this.
//!
//! Symbols alone would not do: a function that was inlined has none, and its name would pass to a
//! namesake. So what rustdoc says the user's crates declare always counts, and debug info is asked
//! before a name is let go to anyone else's code.

mod candidates;
mod catalog;
mod crates;
mod item;
mod narrow;
mod rustdoc;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use catalog::{Catalog, Gives};
pub use crates::{Crates, Origin};
pub use item::{Item, Name};

use crate::name::{ItemPath, Pattern, list};
use crate::program::Program;
use crate::{Error, Result};
use candidates::{Candidate, Search};
use item::Shape;

/// What the compiler knows of one build. The costly parts are asked for only when they are needed.
pub trait Facts {
    fn crates(&self) -> &Crates;
    /// One for each crate of that name. Absent if rustdoc could not read one.
    fn catalogs(&self, name: &str) -> Option<Vec<Arc<Catalog>>>;
    /// The program built with debug info, unless the question is not about a program.
    fn traced(&self) -> Result<Option<Arc<Program>>>;
}

#[derive(Debug, Clone, Copy)]
pub enum Role<'a> {
    /// It is looked into, so it must be one function, and exist.
    Subject,
    /// It is counted. None is a count too, and a trait's method stands for all its impls.
    Counted,
    /// It is counted among the callees of this item, and so is looked for in that one's module first.
    CalledBy(&'a Item),
}

/// `names` are those of the functions in whatever is being measured.
pub fn resolve<'a>(
    pattern: &Pattern,
    role: Role<'_>,
    names: impl Iterator<Item = Name<'a>>,
    facts: &dyn Facts,
) -> Result<Item> {
    let (crates, is_subject) = (facts.crates(), matches!(role, Role::Subject));
    let names: Vec<Name<'_>> = names.collect();
    if pattern.is_family() {
        let exists = names.iter().any(|name| pattern.matches(name.text));
        return Ok(Item { exists, ..Item::unknown(pattern, crates) });
    }

    let (catalogs, is_complete) = catalogs_for(pattern, facts);
    let catalogs: Vec<&Catalog> = catalogs.iter().map(Arc::as_ref).collect();
    let search = || {
        let mut search = Search::new(pattern, crates, &catalogs);
        search.add(names.iter().copied());
        search
    };
    let mut best = search().best();
    let traced = if needs_debug_info(pattern, is_subject, &best, is_complete, crates) {
        facts.traced()?
    } else {
        None
    };
    if let Some(traced) = &traced {
        let mut search = search();
        let inlined = traced.debug_info()?.instances.values().map(|one| &one.symbol);
        let mangled =
            traced.all_symbols().chain(inlined.filter(|symbol| symbol.name.contains("::")));
        search.add(mangled.map(|symbol| symbol.as_name()));
        let standing: Vec<_> =
            best.iter().filter(|one| !one.names.is_empty()).map(|one| one.path.clone()).collect();
        // The standard library's debug info is full of private helpers that nobody means.
        search.retain(|one| {
            one.origin != Origin::Std || standing.is_empty() || standing.contains(&one.path)
        });
        best = search.best();
    }

    let family = if is_subject { None } else { of_one_trait(pattern, &best, crates) };
    if let (Role::CalledBy(caller), None) = (role, &family) {
        keep_nearest(&mut best, caller);
    }
    let mut item = match (family, &best[..]) {
        (Some(family), _) => family,
        (None, []) => Item::unknown(pattern, crates),
        (None, [only]) => match narrow::item(pattern, only, &catalogs, facts)? {
            Some(item) => item,
            None if !is_subject => Item::unknown(pattern, crates),
            None => {
                let offers = list(only.offers());
                return Err(Error::Name(format!(
                    "no impl or instance `{pattern}` is known; write one of:{offers}"
                )));
            }
        },
        (None, several) => {
            let error = ambiguous(pattern, several.iter().flat_map(Candidate::offers));
            match role {
                Role::CalledBy(_) => {
                    Item { ambiguity: Some(error), ..all_of(pattern, several, crates) }
                }
                _ => return Err(error),
            }
        }
    };
    if !item.exists && is_subject {
        let declared =
            catalogs.iter().flat_map(|catalog| &catalog.functions).map(|declared| &*declared.name);
        let hint = pattern.suggest(declared.chain(names.iter().map(|name| name.text)));
        return Err(Error::Name(format!("there is no function `{pattern}`{hint}")));
    }
    let (_, home) = crates.home(&item.name, false);
    if item.origin == Origin::Dependency && crates.is_doubled(&home) {
        item.notes.push(format!(
            "The program has more than one crate named `{home}`, and this covers them all."
        ));
    }
    Ok(item)
}

/// All the candidates as one item, if they are several impls of one trait's method.
fn of_one_trait(pattern: &Pattern, best: &[Candidate<'_>], crates: &Crates) -> Option<Item> {
    let method = |one: &Candidate<'_>| {
        if one.path.via_trait.is_empty() {
            one.path.segments.clone()
        } else {
            one.path.via_trait.clone()
        }
    };
    let first = best.first()?;
    let are_several = best.len() > 1
        || (first.impls().len() > 1 || first.is_open()) && pattern.has_only_parameters();
    let is_family = are_several
        && best.iter().all(|one| method(one) == method(first))
        && best.iter().any(|one| !one.path.via_trait.is_empty());
    is_family.then(|| all_of(pattern, best, crates))
}

fn all_of(pattern: &Pattern, best: &[Candidate<'_>], crates: &Crates) -> Item {
    let shapes = best.iter().map(|one| Shape {
        path: one.path.clone(),
        link_name: one.declared.first().and_then(|declared| declared.link_name.clone()),
        is_spelled_out: !pattern.has_only_parameters(),
        overrides: one.path.via_trait.is_empty().then(Vec::new),
        ..Shape::default()
    });
    Item {
        exists: true,
        origin: best[0].origin,
        shapes: shapes.collect(),
        ..Item::unknown(pattern, crates)
    }
}

/// Keeps the candidate that the caller's own module has under that name, if there is one.
fn keep_nearest(best: &mut Vec<Candidate<'_>>, caller: &Item) {
    let scope = ItemPath::of(&caller.name).segments;
    let outer = &scope[..scope.len().saturating_sub(1)];
    let module =
        &outer[..outer.iter().take_while(|name| name.starts_with(char::is_lowercase)).count()];
    let is_beside =
        |one: &Candidate<'_>| one.path.segments.split_last().is_some_and(|(_, own)| own == module);
    if best.iter().any(is_beside) {
        best.retain(is_beside);
    }
}

/// Those of the user's crates and of a dependency that the pattern starts with, and whether none is missing.
fn catalogs_for(pattern: &Pattern, facts: &dyn Facts) -> (Vec<Arc<Catalog>>, bool) {
    let (crates, ItemPath { segments, via_trait }) = (facts.crates(), &pattern.path);
    let roots =
        [segments, via_trait].into_iter().filter(|path| path.len() > 1).map(|path| &path[0]);
    let wanted: BTreeSet<&String> =
        crates.own.iter().chain(roots.filter(|root| crates.dependencies.contains(root))).collect();
    let catalogs: Vec<_> = wanted.into_iter().map(|name| facts.catalogs(name)).collect();
    let is_complete = catalogs.iter().all(Option::is_some);
    (catalogs.into_iter().flatten().flatten().collect(), is_complete)
}

/// rustdoc does not list what is inside a function's body, and is not asked about all dependencies.
fn needs_debug_info(
    pattern: &Pattern,
    is_subject: bool,
    best: &[Candidate<'_>],
    is_complete: bool,
    crates: &Crates,
) -> bool {
    let is_rooted = pattern.path.segments.len() > 1 && crates.has(&pattern.path.segments[0]);
    match best.first() {
        None => is_subject,
        Some(first) if first.fit == candidates::Fit::Whole && is_rooted => false,
        Some(first) if first.origin == Origin::Own => !is_complete,
        Some(first) => !is_rooted && (first.origin != Origin::Foreign || is_subject),
    }
}

fn ambiguous(pattern: &Pattern, offers: impl Iterator<Item = String>) -> Error {
    Error::Name(format!(
        "`{pattern}` is ambiguous; write one of:{}",
        list(offers.collect::<BTreeSet<_>>())
    ))
}
