//! `callcost asm` with no name.

use std::cmp::Reverse;

use serde_json::json;

use super::{Answer, Page, briefly, own_first};
use crate::program::Program;
use crate::resolve::{Crates, Origin};

pub(crate) fn list(program: &Program, crates: &Crates) -> Answer {
    let functions = program.functions_with(|_| true).into_iter().map(|function| {
        let homes =
            function.symbols.iter().map(|symbol| crates.home(&symbol.name, symbol.as_name().is_v0));
        (homes.min().unwrap_or((Origin::Foreign, String::new())), function)
    });
    let mut functions: Vec<_> = functions.collect();
    functions
        .sort_by_key(|((origin, _), function)| (*origin != Origin::Own, Reverse(function.size)));
    let rows = functions.iter().map(|((origin, _), function)| {
        let mut names: Vec<&str> = function.symbols.iter().map(|symbol| &*symbol.name).collect();
        names.dedup();
        (*origin, format!("{:>8}  {}", function.size, briefly(&names)))
    });
    let json = functions.iter().map(|((origin, home), function)| {
        json!({ "function": function.name(), "bytes": function.size, "crate": home, "own": *origin == Origin::Own })
    });
    Answer {
        lines: [vec!["   bytes  function".into()], own_first(rows)].concat(),
        json: json.collect(),
        page: Page::ASSEMBLY,
    }
}
