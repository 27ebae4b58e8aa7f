//! What `passing` says of ordinary signatures, in IR from the real compiler.

#![cfg(all(target_arch = "x86_64", target_os = "linux"))]

use std::fs;
use std::process::Command;

use callcost::answer::passing::signatures;
use callcost::ir::{self, Definition};

const SOURCE: &str = r#"
use std::hint::black_box;
use std::panic::Location;

pub struct Big([u64; 8]);
#[derive(Clone, Copy)]
pub struct Packed(u8, u8, u16);
#[repr(C)]
pub struct Mixed(f64, i64);

impl Big {
    #[inline(never)] pub fn consume(self, other: &Big) -> u64 { self.0[1] + other.0[2] }
    #[inline(never)] pub fn borrow(&mut self, mut other: Big) { other.0[0] = 1; black_box((&self, &other)); }
}
#[inline(never)] pub fn pointers(boxed: Box<Big>, raw: *const Big, maybe: Option<&Big>, call: fn()) {}
#[inline(never)] pub fn formats(text: &str, count: u32) -> String { format!("{text}{count}") }
#[inline(never)] pub fn assigns(mut items: &[u8], mut a: u32, mut b: f32) { items = &items[1..]; a += 1; b += 1.0; black_box((&items, &a, &b)); }
#[inline(never)] pub fn matches(text: Option<&str>, packed: Packed) -> usize { text.map_or(packed.0.into(), str::len) }
#[inline(never)] pub fn flags(one: bool, two: (bool, bool)) { black_box((&one, &two)); }
#[inline(never)] pub fn patterns((a, b): (u64, f64), _: &str, _: u8, _: u8, Big([c, ..]): Big) -> u64 { a + c }
#[inline(never)] pub fn empty(unit: (), größe: u8, none: [u64; 0]) {}
#[inline(never)] pub async fn later(text: &str, big: Big) -> usize { text.len() + big.0.len() }
#[inline(never)] #[track_caller] pub fn tracked(mut a: u8) { let at = Location::caller(); black_box((&at, &mut a)); }
#[inline(never)] pub fn spills(a: &str, b: &str, c: u128, big: Big, seen: &Big) -> u64 { big.0[1] + seen.0[2] }
#[inline(never)] pub extern "C" fn foreign(mixed: Mixed, big: Big) -> f64 { mixed.0 }
#[inline(never)] pub fn shadows(level: u32) -> u32 { let level = level + 1; black_box(&level); level }
"#;

const ONE: &str = "1 integer register";
const TWO: &str = "2 integer registers";
const MIXED: &str = "1 integer register and 1 float register";
const HIDDEN: &str = "in memory, behind a hidden pointer";
const SPILLED: &str = "in memory, behind a hidden pointer which is itself on the stack";
const UNNAMED: &str = "(unnamed)";

const ANSWERS: &[(&str, &[(&str, &str)])] = &[
    ("Big::consume", &[("self", HIDDEN), ("other", ONE)]),
    ("Big::borrow", &[("self", ONE), ("other", HIDDEN)]),
    ("pointers", &[("boxed", ONE), ("raw", ONE), ("maybe", ONE), ("call", ONE)]),
    ("formats", &[("text", TWO), ("count", ONE)]),
    ("assigns", &[("items", TWO), ("a", ONE), ("b", "1 float register")]),
    ("matches", &[("text", TWO), ("packed", ONE)]),
    ("flags", &[("one", ONE), ("two", TWO)]),
    (
        "patterns",
        &[(UNNAMED, MIXED), (UNNAMED, TWO), (UNNAMED, ONE), (UNNAMED, ONE), (UNNAMED, HIDDEN)],
    ),
    ("empty", &[("größe", ONE)]),
    ("later", &[("text", TWO), ("big", HIDDEN)]),
    ("tracked", &[("a", ONE), ("(caller's location)", ONE)]),
    ("spills", &[("a", TWO), ("b", TWO), ("c", TWO), ("big", SPILLED), ("seen", "on the stack")]),
    ("foreign", &[("mixed", "1 float register and 1 integer register"), ("big", "on the stack")]),
];

fn compile(flags: &[&str]) -> Vec<Definition> {
    let folder = tempfile::tempdir().unwrap();
    let (source, output) = (folder.path().join("sample.rs"), folder.path().join("sample.ll"));
    fs::write(&source, SOURCE).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "--crate-type=lib", "-Awarnings", "--emit=llvm-ir"]);
    rustc.args(["-Cno-prepopulate-passes", "-Cpasses=name-anon-globals"]).args(flags);
    assert!(rustc.arg(source).arg("-o").arg(&output).status().unwrap().success());
    ir::definitions(&ir::summarize(&*fs::read(output).unwrap()).unwrap())
}

/// The name and the place of each argument.
fn arguments(ir: &[Definition], function: &str) -> Vec<(String, String)> {
    let answer = signatures(ir, &function.parse().unwrap()).unwrap();
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let arguments = answer.json[0]["arguments"].as_array().unwrap();
    arguments.iter().map(|argument| (text(&argument["name"]), text(&argument["travels"]))).collect()
}

fn assert_answers(ir: &[Definition], may_doubt: bool) {
    for (function, expected) in ANSWERS {
        let found = arguments(ir, function);
        assert_eq!(found.len(), expected.len(), "{function}: {found:?}");
        for ((name, place), &expected) in found.iter().zip(*expected) {
            let is_doubt = may_doubt && place.starts_with("cannot tell");
            let place = if is_doubt { expected.1 } else { place };
            assert_eq!((name.as_str(), place), expected, "{function}");
        }
    }
    // LLVM renames a parameter whose name the result has taken.
    assert!(["level", "level or level1"].contains(&&*arguments(ir, "shadows")[0].0));
}

#[test]
fn an_optimized_build_tells_everything() {
    assert_answers(&compile(&["-Copt-level=3"]), false);
    assert_answers(&compile(&["-Copt-level=1", "-Cdebuginfo=2"]), false);
}

#[test]
fn a_debug_build_tells_everything() {
    assert_answers(&compile(&["-Cdebuginfo=2"]), false);
}

#[test]
fn a_build_with_neither_admits_what_it_cannot_tell() {
    let ir = compile(&["-Cdebuginfo=1"]);
    assert_answers(&ir, true);
    let answer = signatures(&ir, &"Big::consume".parse().unwrap()).unwrap().lines.join("\n");
    assert!(answer.contains("self: cannot tell") && answer.contains("`debug = true`"), "{answer}");
}
