//! Reads what LLVM says about one call under `-C remark=inline`.

use super::Measurement;
use crate::claim::{RemarkField, Value};
use crate::listing::{Listing, Role};
use crate::program::Symbol;
use crate::resolve::{Item, Name};
use crate::{Error, Result};

pub struct Remark<'a> {
    is_inlined: bool,
    callee: Symbol,
    caller: Symbol,
    reason: &'a str,
}

impl<'a> Remark<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut parts = line.split_once("): '")?.1.splitn(4, '\'');
        let (callee, verb, caller, rest) =
            (parts.next()?, parts.next()?, parts.next()?, parts.next()?);
        let reason = rest.split_once(" at callsite").map_or(rest, |(reason, _)| reason).trim();
        Some(Self {
            is_inlined: verb == " inlined into ",
            callee: Symbol::new(callee),
            caller: Symbol::new(caller),
            reason,
        })
    }

    fn wording(&self) -> (bool, &str, &str, &str) {
        (self.is_inlined, &self.callee.name, &self.caller.name, self.reason)
    }

    fn number(&self, name: &str) -> Option<&'a str> {
        self.reason.split_once(name)?.1.split([',', ')']).next()
    }
}

pub fn parse(messages: &str) -> Vec<Remark<'_>> {
    messages.lines().filter_map(Remark::parse).collect()
}

pub fn names<'a>(all: &'a [Remark<'_>]) -> impl Iterator<Item = Name<'a>> {
    all.iter().flat_map(|remark| [remark.caller.as_name(), remark.callee.as_name()])
}

pub fn read(
    all: &[Remark<'_>],
    caller: &Item,
    callee: &Item,
    field: RemarkField,
) -> Result<Measurement> {
    if !names(all).any(|name| caller.has(name)) {
        return Err(Error::Name(format!(
            "no remark mentions `{caller}`; rustc may have inlined it, or never generated it"
        )));
    }
    // Codegen units report in any order, and LLVM can look at one call several times.
    let mut remarks: Vec<&Remark<'_>> = all
        .iter()
        .filter(|r| caller.has(r.caller.as_name()) && callee.has(r.callee.as_name()))
        .collect();
    callee.require_unambiguous(remarks.iter().map(|remark| remark.callee.as_name()))?;
    remarks.sort_by_key(|remark| remark.wording());
    remarks.dedup_by_key(|remark| remark.wording());
    let mut listing = Listing::default();
    for (is_inlined, callee, caller, reason) in remarks.iter().map(|remark| remark.wording()) {
        let verb = if is_inlined { "inlined" } else { "not inlined" };
        listing.push(Role::Plain, format!("'{callee}' {verb} into '{caller}' {reason}"));
    }

    // A success sorts last, and settles the matter.
    let decisive = remarks.last();
    let number = |name: &str| {
        let text = decisive.and_then(|remark| remark.number(name));
        text.ok_or_else(|| {
            Error::Unreadable(format!("no remark on `{callee}` in `{caller}` has `{name}`"))
        })
    };
    let text = match field {
        RemarkField::Outcome => {
            decisive.map_or("no remark", |r| if r.is_inlined { "inlined" } else { "not inlined" })
        }
        RemarkField::Cost => number("cost=")?,
        RemarkField::Threshold => number("threshold=")?,
    };
    Ok(Measurement::new(Value::of_text(text), listing).seeking(callee, decisive.is_some()))
}
