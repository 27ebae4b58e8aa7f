//! Sweeps a small book for real, and shows what becomes of its records.

use std::fs;
use std::path::Path;

use callcost::host::{Project, Toolchain};
use callcost::sweep::{Outcome, Setting};
use xtask::{record, sweep};

use crate::guards::{book, front_page};

/// `parse` is inlined unless the build unwinds, and the standard library has functions of that name.
const SOURCE: &str = r#"
#[cfg_attr(panic = "unwind", inline(never))]
#[cfg_attr(panic = "abort", inline(always))]
fn parse(count: usize) -> usize { count * 7 }

fn main() {
    println!("unwinds: {}", u8::from(cfg!(panic = "unwind")));
    println!("count: {}", parse(std::env::args().count()));
}
"#;

const CLAIMS: &str = r#"format = 1
[[claim]]
id = "greets"
says = "It unwinds."
measure = "output"
case = [{ name = "unwinds", key = "unwinds", expect = 1 }, { name = "count", key = "count", expect = 7 }]

[[claim]]
id = "has-code"
says = "Both have code."
measure = "size"
case = [{ name = "parse", function = "parse", expect = ">= 1" }, { name = "all", function = "*", expect = "> parse" }]
"#;

/// Enters records for all builds but one, which keeps this test to that one.
fn leave_only(root: &Path, name: &str) {
    let project = Project::open(root).unwrap();
    let example = &project.examples[0];
    let inputs = example.sweep_inputs(&example.evidence().unwrap()).unwrap();
    let mut text = String::from("format = 1\n");
    for claim in &example.claims {
        for setting in Setting::ALL.iter().filter(|setting| setting.name != name) {
            let inputs = inputs.digest(&claim.id, setting).unwrap();
            text += &format!(
                "claim.{}.{} = {{ inputs = '{inputs}', outcome = 'not-applicable', reason = 'left out' }}\n",
                claim.id, setting.name
            );
        }
    }
    fs::write(example.sweep_path(), text).unwrap();
}

#[test]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu")),
    ignore = "the sweep is recorded on x86-64 Linux"
)]
fn a_sweep_makes_only_missing_records_and_a_stale_or_false_one_is_noticed() {
    let pin = format!(
        "[toolchain]\nchannel = '{}'",
        Toolchain::active_in(&xtask::root()).unwrap().release
    );
    let files = [
        ("examples/echo/src/main.rs", SOURCE),
        ("examples/echo/claims.toml", CLAIMS),
        ("rust-toolchain.toml", &pin),
    ];
    let book = book("{{#claim has-code}}", &files);
    let root = book.path();
    let example = || Project::open(root).unwrap().examples.remove(0);
    let replace = |file: &str, from: &str, to: &str| {
        let path = root.join("examples/echo").join(file);
        let text = fs::read_to_string(&path).unwrap();
        assert!(text.contains(from), "{from} is not in {text}");
        fs::write(path, text.replace(from, to)).unwrap();
    };
    let staleness = || sweep::require_fresh(&example()).err().map(|error| error.to_string());

    record::bless(root, &[]).unwrap();
    leave_only(root, "abort");
    assert!(staleness().unwrap().ends_with("greets, has-code; run `cargo xtask sweep echo`"));
    assert!(sweep::run(root, &["ecko".into()]).unwrap_err().to_string().contains("`ecko` is not"));
    sweep::run(root, &[]).unwrap();
    assert_eq!(staleness(), None);

    let records = example().sweep().unwrap().claim;
    let (greets, has_code) = (&records["greets"]["abort"], &records["has-code"]["abort"]);
    assert_eq!(
        (greets.outcome, &greets.found[..]),
        (Outcome::Otherwise, &[0.into(), 7.into()][..])
    );
    assert_eq!(has_code.outcome, Outcome::NotMeasurable);
    assert_eq!(has_code.reason, "the binary has no function `parse`");
    assert_eq!(records["greets"]["fat-lto"].reason, "left out");

    let html = front_page(&book);
    for piece in [
        "<b>Comes out otherwise</b>: panic=abort.",
        "<mark>0</mark>",
        "Not measurable: panic=abort.",
    ] {
        assert!(html.contains(piece), "{piece} is not in {html}");
    }

    replace("sweep.toml", "found = [0, 7]", "found = [0, 8]");
    let error = sweep::repeat(root, &[], 2).unwrap_err().to_string();
    assert!(
        error.contains("`greets` with panic=abort: recorded as") && !error.contains("has-code"),
        "{error}"
    );

    replace("claims.toml", "It unwinds.", "It can unwind.");
    assert_eq!(staleness(), None);
    replace("claims.toml", "expect = 7", "expect = '>= 7'");
    assert!(staleness().unwrap().contains("is stale for greets;"));
    replace("src/main.rs", "* 7", "* 8");
    assert!(staleness().unwrap().contains("is stale for greets, has-code;"));
    assert!(!front_page(&book).contains("Comes out otherwise"));
}
