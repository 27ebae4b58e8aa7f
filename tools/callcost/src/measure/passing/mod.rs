//! Works out where an argument or a result travels. rustc makes half of that decision, which shows
//! in the signature that it gives LLVM. LLVM makes the rest, which [`Convention`] repeats.

mod convention;
mod place;
#[cfg(test)]
mod tests;

use self::convention::Convention;
use self::place::{Place, class, in_words, tally};
use super::Measurement;
use crate::claim::Value;
use crate::ir::{Argument, Definition, Source};
use crate::listing::{Listing, Role};
use crate::resolve::Item;
use crate::{Error, Result};

/// As `argument`, these ask for the places of all arguments, and of the result, and not for a class.
const ALL_ARGUMENTS: &str = "*";
const RESULT: &str = "->";

/// Why an answer has a pointer in doubt, and the cure.
pub const DOUBT: &str = "a build with neither optimization nor full debug info does not tell a \
                         reference from a hidden pointer; set `debug = true` or `opt-level = 1`";
const OLD_SUMMARY: &str = "an older callcost kept too little of this build to tell the arguments \
                           apart; delete `callcost` in the target directory and ask again";

/// Where everything travels, in words.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Description {
    /// The name and the place of each.
    pub arguments: Vec<(String, String)>,
    pub result: String,
    pub is_in_doubt: bool,
}

pub fn classify(ir: &[Definition], function: &Item, argument: Option<&str>) -> Result<Measurement> {
    let definition = only_signature(ir, function)?;
    let convention = Convention::of(definition)?;
    let (parameters, all) = (definition.parameters(), placed_arguments(definition, convention));
    let is_chosen = |source: &Source| match (argument, source) {
        (Some("return" | RESULT), _) => *source == Source::ResultSlot,
        (_, Source::ResultSlot) | (None, Source::CallerLocation) => false,
        (Some(ALL_ARGUMENTS) | None, _) => true,
        (Some(name), Source::Named(names)) => names.iter().any(|known| known == name),
        (Some(_), _) => false,
    };
    let (chosen, places): (Vec<_>, Vec<_>) =
        all.iter().filter(|(argument, _)| is_chosen(&argument.source)).cloned().unzip();

    let returned = matches!(argument, Some("return" | RESULT)) && chosen.is_empty();
    let places =
        if returned { convention.result(definition.return_type()) } else { places.concat() };
    let answer = match (&chosen[..], argument) {
        (_, Some(ALL_ARGUMENTS | RESULT)) => tally(&places),
        _ if returned => class(&places, definition.return_type()),
        ([], None) => tally(&[]),
        // A lone pointer that was not read may be the location that `#[track_caller]` adds.
        ([one], _)
            if one.source != Source::Unread
                || parameters[one.parameters.start].llvm_type != "ptr" =>
        {
            class(&places, parameters[one.parameters.start].llvm_type)
        }
        _ => {
            let names = all.iter().filter(|(argument, _)| argument.source != Source::ResultSlot);
            let names = names.map(|(argument, _)| label(&argument.source));
            return Err(Error::Name(format!(
                "cannot pick the argument of `{function}` from ({}); name one with `argument`, or \
                 measure a function that has a single parameter",
                names.collect::<Result<Vec<_>>>()?.join(", ")
            )));
        }
    };
    let answer = answer.ok_or_else(|| Error::Unreadable(DOUBT.into()))?;

    let mut listing = Listing::default();
    listing.push(Role::Heading, &definition.name);
    for (index, parameter) in parameters.iter().enumerate() {
        let memory = parameter.memory.map(|memory| format!(" {memory}")).unwrap_or_default();
        let text = format!("  {}{memory} %{}", parameter.llvm_type, parameter.name);
        let is_marked = chosen.iter().any(|argument| argument.parameters.contains(&index));
        listing.push(Role::marked_if(is_marked), text);
    }
    listing.push(Role::marked_if(returned), format!("  -> {}", definition.return_type()));
    Ok(Measurement::new(Value::Text(answer), listing))
}

pub fn describe(definition: &Definition) -> Result<Description> {
    let convention = Convention::of(definition)?;
    let result = in_words(&convention.result(definition.return_type()));
    let mut description = Description { arguments: Vec::new(), result, is_in_doubt: false };
    for (argument, places) in placed_arguments(definition, convention) {
        description.is_in_doubt |= places.iter().any(|place| place.is_in_doubt());
        match argument.source {
            Source::ResultSlot => description.result = in_words(&places),
            source => description.arguments.push((label(&source)?, in_words(&places))),
        }
    }
    Ok(description)
}

fn placed_arguments(
    definition: &Definition,
    convention: Convention,
) -> Vec<(Argument, Vec<Place>)> {
    let arguments = definition.arguments();
    let forms: Vec<_> = arguments.iter().flat_map(|argument| &argument.forms).copied().collect();
    let places = convention.assign(&definition.parameters(), &forms);
    let with_places = |argument: Argument| {
        let places = places[argument.parameters.clone()].concat();
        (argument, places)
    };
    arguments.into_iter().map(with_places).collect()
}

fn label(source: &Source) -> Result<String> {
    match source {
        Source::Named(names) => Ok(names.join(" or ")),
        Source::Unnamed | Source::ResultSlot => Ok("(unnamed)".into()),
        Source::CallerLocation => Ok("(caller's location)".into()),
        Source::Unread => Err(Error::Unreadable(OLD_SUMMARY.into())),
    }
}

/// The instances of one function. There is at least one.
pub fn definitions_of<'a>(ir: &'a [Definition], function: &Item) -> Result<Vec<&'a Definition>> {
    let definitions = super::copies::definitions(ir, function);
    if definitions.is_empty() {
        return Err(Error::Name(format!(
            "rustc generated no function `{function}`; it is generic and unused, only declared, or \
             inlined by rustc, which `--profile dev` prevents"
        )));
    }
    Ok(definitions)
}

fn only_signature<'a>(ir: &'a [Definition], function: &Item) -> Result<&'a Definition> {
    let copies = definitions_of(ir, function)?;
    let first = copies[0];
    let signature =
        |copy: &'a Definition| (copy.parameters(), copy.arguments(), copy.return_type());
    if copies.iter().any(|copy| signature(copy) != signature(first)) {
        let cause =
            format!("the instances of `{function}` have different signatures; use only one");
        return Err(Error::Name(cause));
    }
    Ok(first)
}
