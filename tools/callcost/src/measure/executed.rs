//! Sums the instructions that Callgrind saw run, and shows where most of them were.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Measurement;
use crate::claim::Value;
use crate::listing::{Listing, Role};
use crate::program::{Function, Program};
use crate::resolve::Item;
use crate::{Error, Result};

/// A function is listed if it ran at least one instruction in this many.
const LISTED_SHARE: u64 = 20;

/// Callgrind toggles counting at each entry, so one copy calling another would switch it off.
pub fn only_copy<'a>(functions: &[&'a Function], item: &Item) -> Result<&'a Function> {
    let is_body = |function: &&Function| {
        function.symbols.iter().any(|symbol| item.encloses(symbol.as_name()))
    };
    let bodies: Vec<&Function> = functions.iter().copied().filter(is_body).collect();
    match if bodies.is_empty() { functions } else { &bodies } {
        [only] => Ok(only),
        _ => {
            Err(Error::Name(format!("`{item}` has several copies; measure a caller that has one")))
        }
    }
}

pub fn summarize(
    program: &Program,
    function: &Item,
    executions: &BTreeMap<u64, u64>,
) -> Result<Measurement> {
    // In a static program, only its names set the C library apart.
    let is_counted = |address: u64| {
        let is_rust = |found: &Function| {
            found.symbols.iter().any(|s| s.name.contains("::") || function.is(s.as_name()))
        };
        !program.is_static() || program.function_containing(address).is_some_and(is_rust)
    };
    let executions: &BTreeMap<u64, u64> =
        &executions.iter().map(|(&at, &n)| (at, n)).filter(|&(at, _)| is_counted(at)).collect();
    let total: u64 = executions.values().sum();
    if total == 0 {
        return Err(Error::Name(format!("`{function}` never ran; check `args`")));
    }
    let mut shares: BTreeMap<u64, (&Function, u64)> = BTreeMap::new();
    for (&address, count) in executions {
        if let Some(function) = program.function_containing(address) {
            shares.entry(function.address).or_insert((function, 0)).1 += count;
        }
    }
    let mut shares: Vec<_> =
        shares.into_values().filter(|(_, n)| n * LISTED_SHARE >= total).collect();
    shares.sort_by_key(|&(function, count)| (Reverse(count), function.name()));

    let mut listing = Listing::default();
    for (function, count) in shares {
        let body = program.body(function);
        let hottest = executions.range(function.range()).map(|(_, &n)| n).max().unwrap_or(0);
        let runs = |at: usize| executions.get(&body.steps[at].address).copied().unwrap_or(0);
        listing.push(Role::Heading, format!("{} ({count} run)", function.all_names()));
        program.write_assembly(&body, |at| hottest > 1 && runs(at) * 2 >= hottest, &mut listing);
    }
    let mut measurement = Measurement::new(Value::Count(total), listing);
    measurement.notes.extend(program.is_static().then(|| {
        "The C library is linked in, so no instructions were counted in any callee that has a C name.".to_owned()
    }));
    Ok(measurement)
}
