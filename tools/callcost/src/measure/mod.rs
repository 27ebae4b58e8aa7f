//! Turns build output into one value and the listing that supports it.

pub mod calls;
pub mod code;
pub mod copies;
pub mod executed;
pub mod locate;
pub mod output;
pub mod passing;
pub mod remarks;
pub mod size;
pub mod twins;

use crate::claim::Value;
use crate::listing::{Listing, Role};
use crate::name::Pattern;
use crate::program::{Body, Function, Program, Symbol};
use crate::resolve::Item;
use crate::{Error, Result};

#[derive(Debug, Clone)]
pub struct Measurement {
    pub value: Value,
    pub listing: Listing,
    pub sought: Option<Sought>,
    /// What the value leaves out.
    pub notes: Vec<String>,
}

/// A name whose absence is a possible answer.
#[derive(Debug, Clone)]
pub struct Sought {
    name: Pattern,
    is_in_build: bool,
    is_declared: bool,
}

impl Measurement {
    pub fn new(value: impl Into<Value>, listing: Listing) -> Self {
        Self { value: value.into(), listing, sought: None, notes: Vec::new() }
    }

    fn seeking(self, item: &Item, is_in_build: bool) -> Self {
        let sought = Sought { name: item.pattern.clone(), is_in_build, is_declared: item.exists };
        Self { sought: Some(sought), ..self }
    }
}

/// An inlined function and a misspelt one are both missing from a build. A count of zero is believed
/// only if another case finds the same name or, where that is enough, the compiler knows the function.
pub fn require_names_to_exist(measurements: &[Measurement], needs_control: bool) -> Result<()> {
    let sought = || measurements.iter().filter_map(|measurement| measurement.sought.as_ref());
    let is_found = |one: &Sought| one.is_in_build || one.is_declared && !needs_control;
    match sought().find(|one| !sought().any(|other| other.name == one.name && is_found(other))) {
        None => Ok(()),
        Some(Sought { name, .. }) => Err(Error::Name(format!(
            "no case finds a function `{name}`; check the spelling, and that a control keeps it"
        ))),
    }
}

/// Counts and marks the instructions that `select` picks from each of `functions`.
fn count_instructions<E>(
    program: &Program,
    functions: &[&Function],
    mut select: impl FnMut(&Body<'_>) -> Result<Vec<usize>, E>,
) -> Result<Measurement, E> {
    let (mut count, mut listing) = (0, Listing::default());
    for function in functions {
        let body = program.body(function);
        let mut selected = select(&body)?;
        selected.sort_unstable();
        selected.dedup();
        count += selected.len();
        listing.push(Role::Heading, function.all_names());
        program.write_assembly(&body, |at| selected.binary_search(&at).is_ok(), &mut listing);
    }
    Ok(Measurement::new(count, listing))
}

/// The indices of the calls in `body` whose target has a symbol that `is_wanted`.
fn calls_named(
    program: &Program,
    body: &Body<'_>,
    is_wanted: impl Fn(&Symbol) -> bool,
) -> Vec<usize> {
    let wanted = body.calls.iter().filter(|(_, call)| {
        call.target.is_some_and(|target| program.symbols(target).iter().any(&is_wanted))
    });
    wanted.map(|(&at, _)| at).collect()
}
