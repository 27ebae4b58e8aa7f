//! Answers a question about one function of a program, in plain lines and as JSON.

pub mod assembly;
pub mod calls;
pub mod copies;
pub mod find;
pub(crate) mod functions;
pub mod passing;

use std::collections::BTreeSet;

use crate::measure::locate::Found;
use crate::name::shortened;
use crate::resolve::{Item, Origin};

/// Plain output lists at most this many rows. JSON has them all.
const MOST_ROWS: usize = 20;

pub struct Answer {
    pub lines: Vec<String>,
    /// One object for each copy or row.
    pub json: Vec<serde_json::Value>,
    pub page: Page,
}

/// The page of "What a Call Costs" that explains an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Page {
    pub title: &'static str,
    pub path: &'static str,
}

impl Page {
    const ASSEMBLY: Self = Self { title: "Just enough assembly", path: "start/assembly.html" };
    const DECIDING: Self =
        Self { title: "How the compiler decides", path: "inlining/how-the-compiler-decides.html" };
    const BLOAT: Self =
        Self { title: "Finding and fixing bloat", path: "monomorphization/finding-bloat.html" };
    const MERGING: Self =
        Self { title: "Sharing and merging", path: "monomorphization/sharing-and-merging.html" };
    const DEVIRTUALIZING: Self =
        Self { title: "Devirtualization", path: "dispatch/devirtualization.html" };
    const REGISTERS: Self =
        Self { title: "What travels in registers", path: "arguments/registers.html" };
    pub const CHECKING: Self =
        Self { title: "Check your own crate", path: "together/check-your-own-crate.html" };

    pub const ALL: [Self; 7] = [
        Self::ASSEMBLY,
        Self::DECIDING,
        Self::BLOAT,
        Self::MERGING,
        Self::DEVIRTUALIZING,
        Self::REGISTERS,
        Self::CHECKING,
    ];
}

impl std::fmt::Display for Page {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "See \"{}\" in What a Call Costs ({}).", self.title, self.path)
    }
}

/// "1 copy", "2 copies".
fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Merging can give one function dozens of long names.
fn briefly(names: &[&str]) -> String {
    match names {
        [first, rest @ ..] if rest.len() > 1 => {
            format!("{} (merged with {} others)", shortened(first), rest.len())
        }
        _ => names.iter().map(|name| shortened(name)).collect::<Vec<_>>().join(" = "),
    }
}

/// Names one piece of an item's code, with the number that `--copy` takes.
fn heading(found: &Found<'_>, index: usize, item: &Item) -> String {
    let piece = &found.pieces[index];
    let mut names: Vec<&str> =
        piece.body.function.symbols.iter().map(|symbol| &*symbol.name).collect();
    names.dedup();
    // The name that was asked for is the one to keep in sight.
    names.sort_by_key(|&name| name != piece.name(item));
    let number = if found.pieces.len() > 1 { format!("[{}] ", index + 1) } else { String::new() };
    let inlined = piece.part.as_ref().map(|_| format!("{}, inlined into ", shortened(&item.name)));
    format!("{number}{}{}", inlined.unwrap_or_default(), briefly(&names))
}

fn doubts(doubts: &BTreeSet<String>) -> Vec<String> {
    at_most(doubts.iter().map(|doubt| format!("  cannot tell {doubt}")))
}

/// The first rows of the user's own code, and then the first of the rest.
fn own_first(rows: impl Iterator<Item = (Origin, String)>) -> Vec<String> {
    let (own, others): (Vec<_>, Vec<_>) = rows.partition(|(origin, _)| *origin == Origin::Own);
    let between =
        (!own.is_empty() && !others.is_empty()).then(|| "  from other crates:".to_owned());
    let [own, others] = [own, others].map(|rows| at_most(rows.into_iter().map(|(_, row)| row)));
    own.into_iter().chain(between).chain(others).collect()
}

/// The first rows, and a line that says how many were left out.
fn at_most(rows: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut rows: Vec<String> = rows.into_iter().collect();
    if rows.len() > MOST_ROWS {
        let rest = rows.split_off(MOST_ROWS);
        rows.push(format!("  and {} more; `--json` has them all", rest.len()));
    }
    rows
}
