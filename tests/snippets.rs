//! Compiles and runs every Rust block with skeptic, which uses edition 2021.

use std::any::Any;
use std::panic::catch_unwind;

use book_pages::{Outcome, Page, Snippet};

/// skeptic cannot stop a snippet, so each one is given a thread that does.
fn watchdog(seconds: u32) -> String {
    format!(
        "::std::thread::spawn(|| {{ ::std::thread::sleep(::std::time::Duration::from_secs({seconds})); \
         eprintln!(\"the snippet was stopped after {seconds} s\"); ::std::process::exit(1) }});"
    )
}

/// Ends with success only if `main` panics, so that a compile error cannot pass for a panic.
const EXPECT_PANIC: &str = "::std::panic::set_hook(Box::new(|_| ::std::process::exit(0))); \
    struct MustPanic; \
    impl Drop for MustPanic { fn drop(&mut self) { eprintln!(\"it did not panic\"); ::std::process::exit(1) } } \
    let _must_panic = MustPanic;";

fn check(page: &Page, snippet: &Snippet, seconds: u32) -> Result<(), String> {
    let (run, prelude): (fn(&str, &str, &str, &str), _) = match snippet.outcome {
        Outcome::Compiles => (skeptic::rt::compile_test, String::new()),
        Outcome::Panics => (skeptic::rt::run_test, watchdog(seconds) + EXPECT_PANIC),
        _ => (skeptic::rt::run_test, watchdog(seconds)),
    };
    let (root, program) = (xtask::root(), snippet.program(&prelude));
    loop {
        let ran = catch_unwind(|| {
            run(&root.to_string_lossy(), env!("OUT_DIR"), env!("TARGET"), &program)
        });
        // skeptic opens a cached program for writing. A process that another thread starts just then
        // holds the file for a moment, and the program cannot be started.
        let was_busy = |panic: &Box<dyn Any + Send>| {
            panic.downcast_ref().is_some_and(|text: &String| {
                text.starts_with("Could not run") && text.contains("Text file busy")
            })
        };
        if !ran.as_ref().is_err_and(was_busy) {
            return ran.map_err(|_| {
                format!("{}:{}: this snippet failed; its output is above", page.path, snippet.line)
            });
        }
    }
}

fn check_block(path: &str, index: usize) {
    let page = Page::load(&xtask::root(), path).unwrap();
    check(&page, &page.snippets[index], 30).unwrap_or_else(|problem| panic!("{problem}"));
}

include!(concat!(env!("OUT_DIR"), "/snippets.rs"));

#[test]
fn a_broken_snippet_inside_an_admonition_fails_with_its_page_and_line() {
    let outcome = |fence: &str, code: &str, seconds| {
        let text = format!("# Title\n\n````admonish\n```{fence}\n{code}\n```\n````\n");
        let page = Page::parse(&xtask::root(), "src/page.md", &text).unwrap();
        check(&page, &page.snippets[0], seconds)
    };
    assert_eq!(outcome("rust", "assert_eq!(1 + 1, 2);", 30), Ok(()));
    assert_eq!(outcome("rust,should_panic", "assert_eq!(1 + 1, 3);", 30), Ok(()));
    for (fence, code) in [
        ("rust", "assert_eq!(1 + 1, 3);"),
        ("rust", "fn main() { loop { std::thread::park() } }"),
        ("rust,no_run", "let width: u8 = \"wide\";"),
        ("rust,should_panic", "let width: u8 = \"wide\";"),
        ("rust,should_panic", "assert_eq!(1 + 1, 2);"),
    ] {
        assert!(outcome(fence, code, 1).unwrap_err().starts_with("src/page.md:4: "), "{code}");
    }
}

#[test]
fn skeptic_uses_edition_2021() {
    // `gen` is a keyword from 2024 on, and arrays iterate by value from 2021 on.
    let text =
        "```rust\nlet gen: u8 = [1].into_iter().next().unwrap();\nassert_eq!(gen, 1);\n```\n";
    let page = Page::parse(&xtask::root(), "src/page.md", text).unwrap();
    assert_eq!(check(&page, &page.snippets[0], 30), Ok(()));
}
