//! Seeded property tests: whatever the readers are given, they answer or refuse, and never panic.

use std::process::Command;

use callcost::answer::{calls, copies, find, passing};
use callcost::binary::Binary;
use callcost::name::{ItemPath, Pattern, demangle, generic_name};
use callcost::{callgrind, claim, ir};
use fastrand::Rng;

const SEED: u64 = 0xca11_c057;

const IR: &str = r#"target triple = "x86_64-unknown-linux-gnu"
define internal { i64, [2 x float] } @"_ZN3app3pan17h0123456789abcdefE"(ptr sret([24 x i8]) %_0, i128 %a.0, <4 x float> %a.1, ptr byval({ i8 }) %1) #0 {
start:
  ret void
}
"#;

const SPLICES: &str =
    "< > :: ( ) [ ] { } , \" ' @ % -> é \0 \n # = * ..= as impl for 18446744073709551616 -1";

/// Deletes, repeats and inserts small pieces, so that the result is nearly valid.
fn mutate(rng: &mut Rng, text: &str) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=characters.len());
        let end = characters.len().min(start + rng.usize(..12));
        let replacement: Vec<char> = match rng.u8(..3) {
            0 => Vec::new(),
            1 => characters[start..end].repeat(2),
            _ => rng.choice(SPLICES.split(' ').collect::<Vec<_>>()).unwrap().chars().collect(),
        };
        characters.splice(start..end, replacement);
    }
    characters.into_iter().collect()
}

/// Runs `read` on mutations of the samples, and checks that it both accepted and refused some.
fn survives(samples: &[&str], rounds: usize, mut read: impl FnMut(&str) -> bool) {
    let mut rng = Rng::with_seed(SEED);
    let accepted =
        (0..rounds).filter(|round| read(&mutate(&mut rng, samples[round % samples.len()]))).count();
    assert!(0 < accepted && accepted < rounds, "{accepted} of {rounds} were accepted");
}

#[test]
fn the_ir_reader_never_panics() {
    let pan: Pattern = "pan".parse().unwrap();
    survives(&[IR], 3000, |text| {
        let summary = ir::summarize(text.as_bytes()).unwrap();
        ir::definitions(text);
        passing::signatures(&ir::definitions(&summary), &pan).is_ok()
    });
}

#[test]
fn the_symbol_reader_never_panics() {
    let samples = [
        "_ZN54_$LT$app..Circle$u20$as$u20$app..Shape$LT$T$GT$$GT$4area17h0123456789abcdefE.llvm.7",
        "_RINvCs1234_3app4loadReEB2_",
        "<app::Circle<fn() -> u8> as app::Shape>::area::{closure#0}",
        "core::ptr::drop_in_place<app::<impl Shape for [u8; 2]>>::*",
    ];
    survives(&samples, 3000, |text| {
        let name = demangle(text);
        let _ = (ItemPath::of(&name), generic_name(&name));
        name.parse::<Pattern>().is_ok_and(|pattern| {
            pattern.suggest(samples.into_iter());
            pattern.select([name.as_str()].into_iter()).is_ok_and(|names| !names.is_empty())
        })
    });
}

#[test]
fn the_claims_reader_never_panics() {
    let grid = "format = 1\n[[claim]]\nid = 'a'\nsays = 'b'\nmeasure = 'size'\nfunction = 'f'\n\
                axis = [{ label = 'x', values = [{ name = 'p' }, { name = 'q', profile.lto = true }] }]\n\
                rule = [{ when = ['q'], expect = '0.1..=0.5 * p' }, {}]";
    survives(&[include_str!("../fixtures/project/app/claims.toml"), grid], 2000, |text| {
        claim::parse(text).is_ok()
    });
}

#[test]
fn the_profile_reader_never_panics() {
    survives(&["ob=a\n0x10 18446744073709551615\ncalls=1 0x1\n0x10 1\n0x10 2\n"], 1000, |text| {
        !callgrind::executions(text, "a").is_empty()
    });
}

#[test]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_os = "linux")),
    ignore = "reads x86-64 Linux code"
)]
fn a_truncated_or_damaged_binary_never_panics() {
    // Without the standard library, the program is small enough to read a thousand times.
    let folder = tempfile::tempdir().unwrap();
    let mut rustc = Command::new("rustc");
    rustc.args([
        "tests/fixtures/tiny.rs",
        "--edition=2021",
        "-O",
        "-g",
        "-Cpanic=abort",
        "-Clink-arg=-nostartfiles",
        "--out-dir",
    ]);
    assert!(rustc.arg(folder.path()).status().unwrap().success());
    let whole = std::fs::read(folder.path().join("tiny")).unwrap();

    let all: Pattern = "*".parse().unwrap();
    let read = |bytes: Vec<u8>| {
        Binary::parse(bytes).is_ok_and(|binary| {
            for function in binary.all_functions() {
                binary.body(function).frame_bytes();
            }
            let _ = (calls::calls(&binary, &all), copies::rank(&binary, &[], None));
            let _ = find::trace(&binary, &binary, &all, || Ok(Some(String::new())));
            calls::assembly(&binary, &all)
                .is_ok_and(|answer| answer.lines.concat().contains("jump table"))
        })
    };
    assert!(read(whole.clone()));
    let mut rng = Rng::with_seed(SEED);
    for _ in 0..200 {
        assert!(!read(whole[..rng.usize(..whole.len())].to_vec()));
    }
    for _ in 0..800 {
        let mut damaged = whole.clone();
        for _ in 0..rng.usize(1..20) {
            let at = rng.usize(..whole.len() - 8);
            damaged[at..at + rng.usize(1..=8)].fill(rng.choice([0, 0x7f, 0xff, 0x10]).unwrap());
        }
        read(damaged);
    }
}
