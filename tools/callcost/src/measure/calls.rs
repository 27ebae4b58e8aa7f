//! Counts the call sites in a function.

use std::convert::Infallible;
use std::sync::Arc;

use super::locate::{Found, Piece, standalone};
use super::{Measurement, calls_named, count_instructions};
use crate::claim::CallKind;
use crate::listing::{Listing, Role};
use crate::name::without_llvm_suffix;
use crate::program::{Body, Function, Path, Program, Symbol, Target};
use crate::resolve::{Item, Name};
use crate::{Error, Result};

/// `kind` is direct or indirect.
pub fn of_kind(program: &Program, functions: &[&Function], kind: Option<CallKind>) -> Measurement {
    let Ok(measurement) = count_instructions::<Infallible>(program, functions, |body| {
        let wanted = body.calls.iter().filter(|(_, call)| {
            kind.is_none_or(|kind| call.target.is_some() == (kind == CallKind::Direct))
        });
        Ok(wanted.map(|(&at, _)| at).collect())
    });
    measurement
}

/// The calls on one kind of path, wherever the item's code is.
pub fn on_path(
    found: &Found<'_>,
    item: &Item,
    kind: CallKind,
    callee: Option<&Item>,
) -> Result<Measurement> {
    if let Some(doubt) = found.doubts.first() {
        return Err(Error::Unreadable(format!(
            "cannot tell {doubt}; make the claim about that function"
        )));
    }
    if kind == CallKind::InLoop && !found.pieces.iter().any(Piece::has_loop) {
        return Err(Error::Name(format!(
            "`{item}` has no loop; it may have been unrolled, or be in a function that it calls. `callcost calls` shows those"
        )));
    }
    let is_wanted = |path: Path| match kind {
        CallKind::InLoop => path == Path::InLoop,
        CallKind::Panic => path == Path::Panic,
        CallKind::Unwinding => path == Path::Unwinding,
        CallKind::Normal | CallKind::Direct | CallKind::Indirect => path.is_normal(),
    };
    let (mut count, mut listing, mut is_in_build) = (0, Listing::default(), false);
    for piece in &found.pieces {
        let to_callee = callee.map(|callee| calls_in_piece(piece, item, callee)).transpose()?;
        is_in_build |= callee.is_some_and(|callee| is_present(piece.program, callee));
        let selected = piece.calls().filter(|&(at, path)| {
            is_wanted(path) && to_callee.as_ref().is_none_or(|to| to.contains(&at))
        });
        let selected: Vec<usize> = selected.map(|(at, _)| at).collect();
        count += selected.len();
        listing.push(Role::Heading, piece.heading(item));
        for (at, written) in piece
            .program
            .assembly(&piece.body)
            .into_iter()
            .enumerate()
            .filter(|(at, _)| piece.has(*at))
        {
            written.write(selected.contains(&at), &mut listing);
        }
    }
    let measurement = Measurement::new(count, listing);
    Ok(match callee {
        Some(callee) => measurement.seeking(callee, is_in_build || count > 0),
        None => measurement,
    })
}

fn calls_in_piece(piece: &Piece<'_>, item: &Item, callee: &Item) -> Result<Vec<usize>> {
    callee.require_unambiguous(callees(piece.program, &piece.body))?;
    let mut named = calls_named(piece.program, &piece.body, |symbol| callee.has(symbol.as_name()));
    if let Some((traced, witness)) = &piece.witness {
        named.extend(
            renamed_calls(&piece.body, &named, traced, witness, callee)
                .ok_or_else(|| cannot_tell(item, callee))?,
        );
    }
    Ok(named)
}

fn callees<'a>(program: &'a Program, body: &Body<'_>) -> impl Iterator<Item = Name<'a>> {
    let targets = body.calls.values().filter_map(|call| call.target);
    targets.flat_map(|target| program.symbols(target)).map(Symbol::as_name)
}

fn is_present(program: &Program, callee: &Item) -> bool {
    program.all_symbols().chain(program.imports()).any(|symbol| callee.has(symbol.as_name()))
}

/// A callee that was merged into an identical function loses its name, and would look inlined.
/// Where that could have happened, `unmerged` is asked for the same build with merging off.
pub fn to(
    program: &Program,
    item: &Item,
    functions: &[&Function],
    callee: &Item,
    unmerged: impl Fn() -> Result<Arc<Program>>,
) -> Result<Measurement> {
    let mut is_renamed = false;
    let mut measurement = count_instructions(program, functions, |body| {
        callee.require_unambiguous(callees(program, body))?;
        let mut selected = calls_named(program, body, |symbol| callee.has(symbol.as_name()));
        let could_be_twin =
            |target| matches!(target, Target::Address(_)) && program.returns(target);
        let mut others = body.calls.iter().filter(|(at, _)| !selected.contains(at));
        if others.any(|(_, call)| call.target.is_some_and(could_be_twin)) {
            let unmerged = unmerged()?;
            let copies = standalone(&unmerged, item);
            let same = copies.iter().find(|copy| share_a_symbol(copy, body.function));
            let witness = same
                .or(copies.first().filter(|_| copies.len() == 1))
                .map(|copy| unmerged.body(copy));
            let renamed = witness
                .and_then(|witness| renamed_calls(body, &selected, &unmerged, &witness, callee));
            let renamed = renamed.ok_or_else(|| cannot_tell(item, callee))?;
            is_renamed |= !renamed.is_empty();
            selected.extend(renamed);
        }
        Ok(selected)
    })?;
    if is_renamed {
        let remark = format!("  ; {callee} was merged into the function that is called here");
        measurement.listing.push(Role::Marked, remark);
    }
    Ok(measurement.seeking(callee, is_renamed || is_present(program, callee)))
}

/// The calls in `body` that go to `callee` in the unmerged build and to another name here.
/// Absent if the calls of the two cannot be paired.
fn renamed_calls(
    body: &Body<'_>,
    named: &[usize],
    unmerged: &Program,
    witness: &Body<'_>,
    callee: &Item,
) -> Option<Vec<usize>> {
    let expected = calls_named(unmerged, witness, |symbol| callee.has(symbol.as_name()));
    if expected.len() <= named.len() {
        return Some(Vec::new());
    }
    let pairs = body.calls.keys().zip(witness.calls.keys());
    let renamed = pairs.filter(|(here, there)| expected.contains(there) && !named.contains(here));
    (witness.calls.len() == body.calls.len()).then(|| renamed.map(|(&here, _)| here).collect())
}

fn cannot_tell(item: &Item, callee: &Item) -> Error {
    Error::Unreadable(format!(
        "cannot tell whether `{item}` calls `{callee}`, because merging identical \
         functions reshaped it; make the functions in the example differ"
    ))
}

fn share_a_symbol(a: &Function, b: &Function) -> bool {
    let pairs = a.symbols.iter().flat_map(|a| b.symbols.iter().map(move |b| (a, b)));
    pairs
        .into_iter()
        .any(|(a, b)| without_llvm_suffix(&a.mangled) == without_llvm_suffix(&b.mangled))
}
