//! `callcost calls`.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::{Answer, Page, at_most, counted, doubts, heading};
use crate::measure::locate::{Found, Piece};
use crate::program::Path;
use crate::resolve::{Item, Origin};

pub use crate::released::answer::{assembly, calls};

const GROUPS: [(&[Path], &str); 4] = [
    (&[Path::InLoop], "inside a loop"),
    (&[Path::OutsideLoops], "outside loops"),
    (&[Path::BeforePanic, Path::Panic], "only on the way to a panic"),
    (&[Path::Unwinding], "only while unwinding"),
];

struct Site<'a> {
    /// Several if the callee was merged. Absent if it is chosen at run time.
    callee: Option<Vec<&'a str>>,
    origin: Origin,
    path: Path,
}

pub(crate) fn report(found: &Found<'_>, item: &Item) -> Answer {
    let mut answer = Answer { lines: Vec::new(), json: Vec::new(), page: Page::DECIDING };
    let mut blocks = Vec::new();
    for (index, piece) in found.pieces.iter().enumerate() {
        let sites = sites(piece, item);
        let direct = sites.iter().filter(|site| site.callee.is_some()).count();
        let indirect = sites.len() - direct;
        if indirect > 0 {
            answer.page = Page::DEVIRTUALIZING;
        }
        let mut lines = vec![format!(
            "{} ({} bytes) has {} and {}",
            heading(found, index, item),
            piece.bytes(),
            counted(direct, "direct call", "direct calls"),
            counted(indirect, "indirect call", "indirect calls"),
        )];
        for (paths, words) in GROUPS {
            let rows = rows(sites.iter().filter(|site| paths.contains(&site.path)));
            if !rows.is_empty() {
                lines.push(format!("  {words}:"));
                lines.extend(rows);
            } else if paths == [Path::InLoop] && piece.has_loop() {
                lines.push(format!("  {words}: none"));
            }
        }
        blocks.push(lines.join("\n"));

        let count =
            |is_wanted: fn(Path) -> bool| sites.iter().filter(|site| is_wanted(site.path)).count();
        let each = sites.iter().map(|site| json!({ "callee": site.callee.as_ref().map(|names| names[0]), "path": key(site.path) }));
        answer.json.push(json!({
            "function": piece.name(item),
            "inlined_into": piece.part.as_ref().map(|_| piece.body.function.name()),
            "bytes": piece.bytes(),
            "direct": sites.iter().flat_map(|site| &site.callee).flatten().collect::<BTreeSet<_>>(),
            "direct_sites": direct,
            "indirect": indirect,
            "has_loop": piece.has_loop(),
            "normal": count(Path::is_normal),
            "in_loop": count(|path| path == Path::InLoop),
            "panics": count(|path| path == Path::Panic),
            "unwinding": count(|path| path == Path::Unwinding),
            "sites": each.collect::<Vec<_>>(),
            "cannot_tell": found.doubts,
        }));
    }
    answer.lines = [at_most(blocks), doubts(&found.doubts)].concat();
    answer
}

fn sites<'a>(piece: &Piece<'a>, item: &Item) -> Vec<Site<'a>> {
    let sites = piece.calls().map(|(at, path)| {
        let symbols = piece.body.calls[&at].target.map(|target| piece.program.symbols(target));
        let origin = symbols
            .and_then(<[_]>::first)
            .map_or(Origin::Own, |symbol| item.origin_of(symbol.as_name()));
        let callee = symbols.map(|symbols| {
            let mut names: Vec<&str> = symbols.iter().map(|symbol| &*symbol.name).collect();
            names.dedup();
            if names.is_empty() { vec!["(code without a name)"] } else { names }
        });
        Site { callee, origin, path }
    });
    sites.collect()
}

/// One for each callee, the user's own first.
fn rows<'a>(sites: impl Iterator<Item = &'a Site<'a>>) -> Vec<String> {
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    sites.for_each(|site| *counts.entry((site.origin, &site.callee)).or_default() += 1);
    let mut rows: Vec<_> = counts.into_iter().collect();
    rows.sort_by_key(|&((origin, _), sites)| (origin, Reverse(sites)));
    at_most(rows.into_iter().map(|((_, callee), sites)| {
        format!(
            "{sites:>5} × {}",
            callee.as_deref().map_or("(chosen at run time)".into(), super::briefly)
        )
    }))
}

fn key(path: Path) -> &'static str {
    match path {
        Path::InLoop => "in-loop",
        Path::OutsideLoops => "outside-loops",
        Path::BeforePanic => "before-panic",
        Path::Panic => "panic",
        Path::Unwinding => "unwinding",
    }
}
