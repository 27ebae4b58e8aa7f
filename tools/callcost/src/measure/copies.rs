//! Counts the copies of a function before and after optimization.

use std::cmp::Reverse;

use super::Measurement;
use crate::Result;
use crate::claim::CopyCount;
use crate::ir::Definition;
use crate::listing::{Listing, Role};
use crate::program::{Function, Program};
use crate::resolve::{Item, Name};

const LONGEST_PLAIN_LIST: usize = 10;

/// The instances of the function itself.
pub fn definitions<'a>(ir: &'a [Definition], item: &Item) -> Vec<&'a Definition> {
    ir.iter().filter(|definition| item.is(Name::of_definition(definition))).collect()
}

/// An `async fn` has as many copies as whichever of its two halves has more, and the lines of both.
pub fn in_ir(ir: &[Definition], item: &Item, count: CopyCount) -> Measurement {
    let all: Vec<_> =
        ir.iter().filter(|definition| item.has(Name::of_definition(definition))).collect();
    let own = definitions(ir, item).len();
    let total = match count {
        CopyCount::IrLines => all.iter().map(|copy| copy.lines).sum(),
        _ => own.max(all.len() - own),
    };
    let listing = table(all.iter().map(|copy| (copy.name.clone(), copy.lines as u64)), "IR lines");
    Measurement::new(total, listing).seeking(item, !all.is_empty())
}

/// `is_in_ir` is asked only when no copy is left, to show that there ever was one.
pub fn in_binary(
    program: &Program,
    item: &Item,
    is_in_ir: impl FnOnce() -> Result<bool>,
) -> Result<Measurement> {
    let all = super::locate::standalone(program, item);
    let own = program.functions_with(|symbol| item.is(symbol.as_name())).len();
    let exists = !all.is_empty() || is_in_ir()?;
    Ok(Measurement::new(own.max(all.len() - own), sizes(&all)).seeking(item, exists))
}

pub fn sizes(functions: &[&Function]) -> Listing {
    table(functions.iter().map(|function| (function.all_names(), function.size)), "bytes")
}

/// One row for each copy. A long list has one for each name instead, the heaviest first.
fn table(copies: impl Iterator<Item = (String, u64)>, unit: &str) -> Listing {
    let mut copies: Vec<_> = copies.collect();
    copies.sort();
    let is_long = copies.len() > LONGEST_PLAIN_LIST;
    let groups = copies.chunk_by(|a, b| is_long && a.0 == b.0);
    let mut rows: Vec<(u64, usize, &str)> = groups
        .map(|group| (group.iter().map(|copy| copy.1).sum(), group.len(), &*group[0].0))
        .collect();
    if is_long {
        rows.sort_by_key(|&(weight, ..)| Reverse(weight));
    }
    let mut listing = Listing::default();
    for (weight, count, name) in rows {
        let times = if count > 1 { format!("{count} × ") } else { String::new() };
        listing.push(Role::Plain, format!("{weight:>5} {unit}  {times}{name}"));
    }
    listing
}
