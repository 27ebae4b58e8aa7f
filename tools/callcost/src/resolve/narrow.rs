//! Picks the impl or the instances that generic arguments ask for, among those of one path.

use std::collections::BTreeSet;

use super::candidates::Candidate;
use super::catalog::{Catalog, Declared};
use super::item::Shape;
use super::{Facts, Item, Origin, ambiguous};
use crate::name::{Header, ItemPath, Pattern, arguments_of};
use crate::{Error, Result};

/// Absent if no such impl or instance is known.
pub fn item(
    pattern: &Pattern,
    candidate: &Candidate<'_>,
    catalogs: &[&Catalog],
    facts: &dyn Facts,
) -> Result<Option<Item>> {
    let Some((shapes, declared)) = shapes(pattern, candidate, catalogs, facts)? else {
        return Ok(None);
    };
    let is_instance = candidate.default.is_none()
        && shapes.iter().any(|shape| shape.is_spelled_out || shape.instances.is_some());
    let name = match declared {
        _ if is_instance => pattern.to_string(),
        Some(declared) => declared.name.clone(),
        None => candidate.offers().remove(0),
    };
    let of_default = || {
        let (_, method) = candidate.default.as_ref()?;
        catalogs
            .iter()
            .flat_map(|catalog| &catalog.functions)
            .find(|declared| declared.name == *method)
    };
    let declared = declared.or_else(of_default);
    Ok(Some(Item {
        name,
        origin: candidate.origin,
        exists: true,
        gives: declared.map(|declared| declared.gives).unwrap_or_default(),
        is_foreign: candidate.origin == Origin::Foreign
            || declared.is_some_and(|declared| declared.is_foreign),
        shapes,
        ..Item::unknown(pattern, facts.crates())
    }))
}

/// The shapes of a candidate's symbols, and its declaration.
fn shapes<'a>(
    pattern: &Pattern,
    candidate: &Candidate<'a>,
    catalogs: &[&Catalog],
    facts: &dyn Facts,
) -> Result<Option<(Vec<Shape>, Option<&'a Declared>)>> {
    let mut shape = Shape { path: candidate.path.clone(), ..Shape::default() };
    if let Some((self_type, method)) = &candidate.default
        && candidate.declared.is_empty()
    {
        return default_of_type(pattern, shape, self_type, method, facts).map(Some);
    }
    if pattern.arguments().is_empty()
        && (candidate.is_open() || candidate.declared.is_empty() && candidate.impls().len() > 1)
    {
        return Err(ambiguous(pattern, candidate.impls().into_iter().map(String::from)));
    }
    let is_meant = |declared: &&Declared| pattern.is_spelled_out_in(&declared.name);
    let declared = match &candidate.declared[..] {
        [] => None,
        all if candidate.is_open() && !all.iter().any(is_meant) => None,
        [only] if !candidate.is_open() => Some(*only),
        _ => match one_impl(pattern, candidate)? {
            Some(chosen) => {
                shape.header = Some(Header::of(&chosen.name));
                Some(chosen)
            }
            None => return Ok(None),
        },
    };
    shape.link_name = declared.and_then(|declared| declared.link_name.clone());
    if declared.is_some() && shape.path.via_trait.is_empty() {
        shape.overrides = Some(overrides(&shape.path, catalogs));
    }
    let names_the_item = declared.is_some_and(|declared| pattern.is_spelled_out_in(&declared.name));
    if names_the_item || pattern.has_only_parameters() {
        return Ok(Some((vec![shape], declared)));
    }
    if candidate.names.iter().any(|name| pattern.is_spelled_out_in(name.text)) {
        return Ok(Some((vec![Shape { is_spelled_out: true, ..shape }], declared)));
    }
    let is_silent = |name: &super::Name<'_>| !name.is_v0 && !name.text.contains("drop_in_place<");
    if !candidate.names.is_empty() && !candidate.names.iter().any(is_silent) {
        return Ok(None);
    }
    let wanted = pattern.arguments();
    let found = instances(&shape.path, facts, |arguments| arguments.starts_with(&wanted))?;
    Ok(found
        .filter(|found| !found.is_empty())
        .map(|found| (vec![Shape { instances: Some(found), ..shape }], declared)))
}

fn one_impl<'a>(pattern: &Pattern, candidate: &Candidate<'a>) -> Result<Option<&'a Declared>> {
    let mut fitting = candidate.declared.clone();
    fitting.retain(|declared| pattern.is_spelled_out_in(&declared.name));
    let typed = Header::of(&pattern.text);
    let exact: Vec<_> =
        fitting.iter().copied().filter(|one| typed.is_met_by(&Header::of(&one.name))).collect();
    let chosen = match (&fitting[..], &exact[..]) {
        ([], _) => return Ok(None),
        ([only], _) | (_, [only]) => *only,
        _ => return Err(ambiguous(pattern, fitting.iter().map(|declared| declared.name.clone()))),
    };
    let headers: Vec<Header> =
        candidate.declared.iter().map(|declared| Header::of(&declared.name)).collect();
    let is_placed = |text: &str| {
        candidate.is_open() || headers.iter().any(|header| header.covers(&Header::of(text)))
    };
    let has_own =
        candidate.names.iter().any(|name| Header::of(&chosen.name).covers(&Header::of(name.text)));
    match candidate.names.iter().find(|name| !is_placed(name.text) && !has_own) {
        Some(stray) => Err(Error::Name(format!(
            "cannot tell which impl `{0}` belongs to; ask for `{1}::*` to get them all",
            stray.text, candidate.path
        ))),
        None => Ok(Some(chosen)),
    }
}

/// In v0 the type is in the symbol. A legacy symbol is that of the trait's method, with a hash.
fn default_of_type<'a>(
    pattern: &Pattern,
    typed: Shape,
    self_type: &str,
    method: &str,
    facts: &dyn Facts,
) -> Result<(Vec<Shape>, Option<&'a Declared>)> {
    if !facts.crates().uses_legacy {
        return Ok((vec![typed], None));
    }
    let path = ItemPath::of(method);
    let bare = |name: &str| name.split('<').next().unwrap_or_default().to_owned();
    let wanted = arguments_of(&format!("f<{self_type}>")).first().map(|name| bare(name));
    let found =
        instances(&path, facts, |arguments| arguments.first().map(|name| bare(name)) == wanted)?;
    let found = found.ok_or_else(|| {
        Error::Name(format!(
            "`{pattern}` is a default method, and here its copies for different types cannot be told apart; ask for `{method}`"
        ))
    })?;
    Ok((vec![typed, Shape { path, instances: Some(found), ..Shape::default() }], None))
}

/// The mangled names of the instances of `path` whose arguments are wanted. Absent without debug info.
fn instances(
    path: &ItemPath,
    facts: &dyn Facts,
    is_wanted: impl Fn(&[String]) -> bool,
) -> Result<Option<BTreeSet<String>>> {
    let Some(traced) = facts.traced()? else { return Ok(None) };
    let all = traced.debug_info()?.instances.values();
    let of_path = all.filter(|one| {
        one.symbol.name.contains(path.last_word()) && ItemPath::of(&one.symbol.name) == *path
    });
    let chosen = of_path.filter(|one| is_wanted(&arguments_of(&one.spelled_out)));
    Ok(Some(chosen.map(|one| one.symbol.mangled.clone()).collect()))
}

fn overrides(method: &ItemPath, catalogs: &[&Catalog]) -> Vec<ItemPath> {
    let all = catalogs.iter().flat_map(|catalog| &catalog.functions);
    let namesakes = all.filter(|declared| declared.name.ends_with(method.last_word()));
    namesakes
        .map(|declared| ItemPath::of(&declared.name))
        .filter(|path| path.via_trait == method.segments)
        .collect()
}
