//! Small books with one fault each.

use std::fs;

use callcost::host::Lab;
use tempfile::TempDir;
use xtask::record;

use crate::audit;

const CLAIMS: &str = r#"format = 1
[[claim]]
id = "greets"
says = "It prints what it is given."
measure = "output"
case = [
  { name = "tag", args = ["<script>"], expect = "<script>" },
  { name = "number", args = ["1200"], expect = 1200 },
]
"#;

const EVIDENCE: &str = r#"format = 1
rustc = "1.95.0"
target = "x86_64-unknown-linux-gnu"
claim.greets = [
  { case = "tag", found = "<script>", listing = "> <T as Trait>::f" },
  { case = "number", found = 1200, listing = "" },
]
"#;

/// `text` starts on line 5 of `src/index.md`.
pub fn book(text: &str, changes: &[(&str, &str)]) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    let index = format!("# Front `page`\n\n{{{{#claim greets; hellos}}}}\n\n{text}\n");
    let files = [
        ("book.toml", "[build]\nuse-default-preprocessors = false\n"),
        ("rust-toolchain.toml", include_str!("../../rust-toolchain.toml")),
        ("src/SUMMARY.md", "[Front](index.md)\n"),
        ("src/index.md", &index),
        ("examples/echo/Cargo.toml", "[package]\nname = 'echo'\nedition = '2024'\n[workspace]\n"),
        (
            "examples/echo/Cargo.lock",
            "version = 4\n\n[[package]]\nname = \"echo\"\nversion = \"0.0.0\"\n",
        ),
        (
            "examples/echo/src/main.rs",
            "fn main() { print!(\"{}\", std::env::args().nth(1).unwrap()) }",
        ),
        ("examples/echo/claims.toml", CLAIMS),
        ("examples/echo/evidence.toml", EVIDENCE),
    ];
    for (path, text) in files.iter().chain(changes) {
        let path = root.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

fn only_problem(root: &TempDir) -> String {
    let [problem] = audit::problems(root.path()).try_into().unwrap();
    problem
}

#[test]
fn a_sound_book_passes_and_shows_its_evidence_as_text() {
    let text = "[Top](#front-page), [card](index.md#claim-greets), {{#value greets number}} and \
                {{#value greets tag}}.\n\n```admonish warning\nMind \\{{#this}}.\n```";
    let (root, site) = (book(text, &[]), tempfile::tempdir().unwrap());
    assert_eq!(audit::problems(root.path()), [""; 0]);

    audit::build(root.path(), site.path()).unwrap();
    let html = fs::read_to_string(site.path().join("index.html")).unwrap();
    let main = html.split_once("<main>").unwrap().1.split_once("</main>").unwrap().0;
    for piece in [
        "1,200 and <code>&lt;script&gt;</code>",
        "<mark>&lt;T as Trait&gt;::f",
        "1,200 <small>hellos</small>",
        "Not yet tried in other builds",
        "admonish-warning",
        "Mind {{#this}}.",
    ] {
        assert!(main.contains(piece), "{piece} is not in {main}");
    }
    assert!(!main.contains("<script"));
}

#[test]
fn a_fault_on_a_page_is_named_with_its_line() {
    for (text, cause) in [
        ("[a](gone.md)", "no such page"),
        ("[a][undefined]", "no such page"),
        ("[a](index.md#gone)", "no such anchor"),
        ("{{#claim greet}}", "unknown claim id `greet`; the closest is `greets`"),
        ("{{#value greets gone}}", "has no case `gone`"),
        ("{{#clam greets}}", "cannot read"),
        ("{{#claim greets rows}}", "need a unit"),
        ("## Wide {.fold}", "only a `###` heading"),
        ("It takes 1.3\ntimes as long.", "the ratio 1.3 is typed"),
        ("{{#include gone.rs}}", "cannot include"),
        ("```rust,ignore\n```", "`ignore` block"),
        ("```rust,compile_fail,E0308\nconst A: u8 = ();\n```", "is not recorded"),
    ] {
        let problem = only_problem(&book(text, &[]));
        assert!(problem.contains("src/index.md:5: ") && problem.contains(cause), "{problem}");
    }
    assert!(
        only_problem(&book("```admonish\n[a](gone.md)\n```", &[]))
            .starts_with("src/index.md:6: dead link")
    );
    assert!(
        only_problem(&book("", &[("README.md", "# A\n[a](#b)")]))
            .starts_with("README.md:2: dead link")
    );
}

/// The HTML of the front page.
pub fn front_page(root: &TempDir) -> String {
    let site = tempfile::tempdir().unwrap();
    audit::build(root.path(), site.path()).unwrap();
    fs::read_to_string(site.path().join("index.html")).unwrap()
}

#[test]
fn a_fold_runs_to_the_next_heading_and_its_cards_are_not_open() {
    let cards = "{{#claim greets; hellos}}\n\n".repeat(6);
    let root = book(&format!("### The `<b>` {{.fold}}\n\n{cards}## After\n\n[Up](#the-b)"), &[]);
    assert_eq!(audit::problems(root.path()), [""; 0]);
    let html = front_page(&root);
    let fold = html.split_once("<details class=\"fold\">").unwrap().1.split_once("<h2").unwrap().0;
    assert!(fold.contains("<h3 id=\"the-b\">The <code>&lt;b&gt;</code></h3>"), "{fold}");
    assert_eq!(fold.matches("<figure").count(), 6);
    assert!(fold.trim_end().ends_with("</details>"), "{fold}");

    assert!(only_problem(&book(&cards, &[])).starts_with("src/index.md:15: more than 6 cards"));
}

#[test]
fn a_released_link_must_keep_working() {
    let pages = [
        ("tests/site/released-links.txt", "old.html\nold.html#claim-greets\n"),
        ("src/SUMMARY.md", "[Front](index.md)\n[Old](old.md)\n"),
    ];
    let with_old_page = |text| book("", &[pages[0], pages[1], ("src/old.md", text)]);
    assert!(
        only_problem(&with_old_page("# Old"))
            .contains(":2: `old.html#claim-greets` no longer works")
    );
    assert_eq!(audit::problems(with_old_page("# Old\n\n{{#moved greets}}").path()), [""; 0]);
}

#[test]
fn a_ratio_that_noise_could_explain_is_not_quoted() {
    const TIMINGS: &str = r#"format = 2
machine = "A"
rustc = "1.95.0"
command = "B"
[runs.sum]
method = "Time"
again = [11.0, 10.0]
variant = [
  { series = "enum", column = "", nanoseconds = [10.0, 10.0] },
  { series = "pointer", column = "", nanoseconds = [11.5, 11.5] },
  { series = "dyn", column = "", nanoseconds = [20.0, 20.0] },
  { series = "boxed", column = "", nanoseconds = [20.0, 30.0] },
]
"#;
    let timed = |text: &str| {
        let files =
            [("examples/echo/timings.toml", TIMINGS), ("examples/echo/bench/Cargo.toml", "")];
        book(&format!("{text}\n\n{{{{#timing sum bars Sums.}}}}"), &files)
    };
    let problem = only_problem(&timed("{{#time-ratio sum pointer; enum}}"));
    assert!(problem.contains("src/index.md:5: noise could explain"), "{problem}");
    assert!(only_problem(&timed("{{#time-alike sum dyn; enum}}")).contains("are not alike"));

    let quotes = "{{#time-ratio sum dyn; enum}}; {{#time-ratio sum boxed; enum}}; {{#time-alike sum pointer; enum}}";
    let html = front_page(&timed(quotes));
    for piece in [
        "2.0; 2.0 to 3.0; about as long",
        "enum, again",
        "<strong>≈</strong>",
        "<strong>2.5×</strong>",
    ] {
        assert!(html.contains(piece), "{piece} is not in {html}");
    }
}

#[test]
fn the_summary_and_the_pages_must_agree() {
    assert!(
        only_problem(&book("", &[("src/lost.md", "")]))
            .starts_with("src/lost.md:1: this page is missing")
    );
    let summary = ("src/SUMMARY.md", "[Front](index.md)\n[Gone](gone.md)\n");
    assert!(only_problem(&book("", &[summary])).starts_with("src/SUMMARY.md:2: there is no page"));
}

#[test]
fn a_claim_that_no_reader_can_see_is_unshown() {
    for index in [
        "{{#value greets number}}",
        "<!--\n{{#claim greets; hellos}}\n-->",
        "```text\n{{#claim greets; hellos}}\n```",
    ] {
        let problem = only_problem(&book("", &[("src/index.md", index)]));
        assert!(problem.starts_with("examples/echo/claims.toml:3: no page shows"), "{problem}");
    }
}

#[test]
fn evidence_that_contradicts_its_claim_is_not_shown() {
    let evidence = EVIDENCE.replace("1200", "7");
    let problem = only_problem(&book("", &[("examples/echo/evidence.toml", &evidence)]));
    assert!(problem.contains("run `cargo xtask bless echo`"), "{problem}");
}

#[test]
fn a_block_must_fail_with_exactly_its_error_code() {
    let lab = Lab::open(&xtask::root()).unwrap();
    let check = |code: &str| {
        let text = format!("\n```rust,compile_fail,E0308\n{code}\n```");
        let page = book_pages::Page::parse(&xtask::root(), "src/page.md", &text).unwrap();
        record::rejection(&lab, &page, &page.snippets[0], "E0308")
            .map_err(|error| error.to_string())
    };
    assert!(
        check("const A: u8 = ();").unwrap().message.starts_with("error[E0308]: mismatched types")
    );
    for (code, found) in [
        ("const A: u8 = 1;", "accepted"),
        ("const A: u8 = B;", "E0425"),
        ("const A: u8 = (); const C: u8 = B;", "E0308, E0425"),
    ] {
        let expected = format!("src/page.md:2: expected E0308, but rustc's result is: {found}\n");
        assert!(check(code).unwrap_err().starts_with(&expected), "{code}");
    }
}

#[test]
#[cfg_attr(
    not(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu")),
    ignore = "evidence is recorded on x86-64 Linux"
)]
fn bless_records_everything_or_nothing() {
    let release = callcost::host::Toolchain::active_in(&xtask::root()).unwrap().release;
    let pin = format!("[toolchain]\nchannel = '{release}'");
    let block = "```rust,compile_fail,E0308\nconst A: u8 = ();\n```";
    let false_claims = CLAIMS.replace("expect = 1200", "expect = 7");
    let root =
        book(block, &[("examples/echo/claims.toml", &false_claims), ("rust-toolchain.toml", &pin)]);
    let read = |path: &str| fs::read_to_string(root.path().join(path)).ok();

    let error = record::bless(root.path(), &[]).unwrap_err().to_string();
    assert!(error.contains("expected 7, found 1200"), "{error}");
    assert_eq!(read("examples/echo/evidence.toml").unwrap(), EVIDENCE);
    assert_eq!(read("tests/messages/index.toml"), None);

    fs::write(root.path().join("examples/echo/claims.toml"), CLAIMS).unwrap();
    record::bless(root.path(), &[]).unwrap();
    assert_ne!(read("examples/echo/evidence.toml").unwrap(), EVIDENCE);
    assert_eq!(read("examples/echo/claims.toml").unwrap(), CLAIMS);
    assert_eq!(audit::problems(root.path()), [""; 0]);
}
