//! Holds callcost's reading of each call against the calls that Callgrind saw a program make.
//!
//! `cargo run --release -p callcost --example crosscheck -- PROGRAM [ARGUMENTS...]`
//!
//! It fails on a disagreement, if it compared no call, or if the run did not succeed.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use callcost::binary::{Binary, Body, Target};
use callcost::callgrind;

/// The address that a call went to, or nothing if it left the program.
type Callee = Option<u64>;

/// How many call sites got each verdict.
type Tally = BTreeMap<&'static str, usize>;

fn main() -> Result<()> {
    let mut arguments = std::env::args_os().skip(1);
    let program = std::fs::canonicalize(arguments.next().context("name a program to run")?)?;
    let tally = compare_all(&program, &profile(&program, arguments)?)?;
    tally.iter().for_each(|(verdict, sites)| println!("{sites:>7} {verdict}"));
    require_agreement(&tally)
}

fn profile(program: &Path, arguments: impl IntoIterator<Item = OsString>) -> Result<String> {
    let profile = tempfile::NamedTempFile::new()?;
    let mut valgrind = Command::new("valgrind");
    valgrind
        .args(callgrind::FLAGS)
        .arg(format!("--callgrind-out-file={}", profile.path().display()));
    valgrind.arg(program).args(arguments).stdout(Stdio::null());
    let status = valgrind.status().context("cannot run `valgrind`")?;
    ensure!(status.success(), "Valgrind or the program failed ({status})");
    Ok(std::fs::read_to_string(profile.path())?)
}

fn require_agreement(tally: &Tally) -> Result<()> {
    ensure!(!tally.is_empty(), "no call was compared; does the program have symbols?");
    let is_agreed = tally.keys().all(|verdict| !verdict.starts_with("DISAGREE"));
    ensure!(is_agreed, "callcost and Callgrind disagree");
    Ok(())
}

fn compare_all(program: &Path, profile: &str) -> Result<Tally> {
    let (binary, path) = (Binary::parse(std::fs::read(program)?)?, program.to_string_lossy());
    let (seen, executed) = (edges(profile, &path), callgrind::executions(profile, &path));
    let mut tally = Tally::new();
    // Callgrind knows no function by a symbol without a size, so it sees no tail call between two.
    for function in binary
        .all_functions()
        .filter(|f| !f.is_unsized)
        .filter(|f| executed.range(f.range()).next().is_some())
    {
        let body = binary.body(function);
        for (at, instruction) in
            body.instructions.iter().enumerate().filter(|(_, i)| executed.contains_key(&i.ip()))
        {
            let Some(verdict) = compare(&body, at, seen.get(&instruction.ip())) else { continue };
            *tally.entry(verdict).or_default() += 1;
            if verdict.starts_with("DISAGREE") {
                println!("{verdict}: {:#x} in {}", instruction.ip(), function.name());
            }
        }
    }
    Ok(tally)
}

fn compare(body: &Body<'_>, at: usize, seen: Option<&BTreeSet<Callee>>) -> Option<&'static str> {
    Some(match (body.calls.get(&at).map(|call| call.target), seen) {
        (None, None) => return None,
        (None, Some(_)) => "DISAGREE: a call that callcost missed",
        (Some(_), None) if body.instructions[at].is_jcc_short_or_near() => return None,
        (Some(_), None) => "DISAGREE: no call by Callgrind's account",
        (Some(None), Some(_)) => "indirect, and a call",
        (Some(Some(target)), Some(callees)) => {
            let expected = if let Target::Address(address) = target { Some(address) } else { None };
            if callees.iter().all(|&callee| callee == expected) {
                "direct, with the same target"
            } else {
                "DISAGREE: another target"
            }
        }
    })
}

/// The callees of each call site in `program`.
fn edges(profile: &str, program: &str) -> BTreeMap<u64, BTreeSet<Callee>> {
    let address = |word: Option<&str>| u64::from_str_radix(word?.strip_prefix("0x")?, 16).ok();
    let mut edges: BTreeMap<u64, BTreeSet<Callee>> = BTreeMap::new();
    let (mut object, mut callee_object) = ("", None);
    let mut lines = profile.lines();
    while let Some(line) = lines.next() {
        match line.split_once('=') {
            Some(("ob", name)) => object = name,
            Some(("cob", name)) => callee_object = Some(name),
            Some(("calls", call)) => {
                let stays_inside = callee_object.take().unwrap_or(object) == program;
                let site = address(lines.next().and_then(|line| line.split(' ').next()));
                if let Some(site) = site.filter(|_| object == program) {
                    edges
                        .entry(site)
                        .or_default()
                        .insert(address(call.split(' ').nth(1)).filter(|_| stays_inside));
                }
            }
            _ => {}
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disagreement_fails_and_so_does_comparing_nothing() {
        let agreed = ("direct, with the same target", 900);
        assert!(require_agreement(&Tally::from([agreed])).is_ok());
        assert!(
            require_agreement(&Tally::from([agreed, ("DISAGREE: another target", 1)])).is_err()
        );
        assert!(require_agreement(&Tally::new()).is_err());
    }

    #[test]
    fn a_run_that_fails_gives_no_profile() {
        assert!(profile(Path::new("false"), []).is_err());
    }
}
