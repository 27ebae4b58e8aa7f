use std::fs;

use book_pages::{Outcome, Page, Problem};

const SOURCE: &str =
    "mod shapes {\r\n    // ANCHOR: area\r\n    fn area() {}\r\n    // ANCHOR_END: area\r\n}\r\n";

const MACRO: &str = "quote! {{ #name }} {{#name}} {{ #[inline] }}\n";

fn parse(text: &str) -> Result<Page, Problem> {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("src")).unwrap();
    fs::write(root.path().join("src/lib.rs"), SOURCE).unwrap();
    fs::write(root.path().join("src/loop.md"), "{{#include loop.md}}").unwrap();
    fs::write(root.path().join("src/macro.rs"), MACRO).unwrap();
    Page::parse(root.path(), "src/page.md", text)
}

fn code_of(directive: &str) -> String {
    parse(&format!("```rust\n{{{{#{directive}}}}}\n```")).unwrap().snippets.remove(0).code
}

#[test]
fn includes_show_hide_or_drop_the_lines_around_an_anchor() {
    assert_eq!(code_of("include lib.rs"), "mod shapes {\n    fn area() {}\n}\n");
    assert_eq!(code_of("include lib.rs:area"), "fn area() {}\n");
    assert_eq!(code_of("rustdoc_include lib.rs:area"), "# mod shapes {\nfn area() {}\n# }\n");
    assert_eq!(code_of("hidden_include lib.rs:area"), "#     fn area() {}\n");
}

#[test]
fn a_directive_may_have_space_in_it() {
    let code =
        |line: &str| parse(&format!("```rust\n{line}\n```")).unwrap().snippets.remove(0).code;
    assert_eq!(code("{{ #include lib.rs:area }}"), "fn area() {}\n");
    assert_eq!(code("{{\t#include\tlib.rs:area}}"), "fn area() {}\n");
    assert_eq!(code("\\{{ #include lib.rs }}"), "{{ #include lib.rs }}\n");
    assert_eq!(code("{{#include macro.rs}}"), MACRO);
}

#[test]
fn nested_snippets_keep_the_line_numbers_of_the_file() {
    let text = "```rust\n{{#include lib.rs}}\n```\n\n````admonish\nText\n\n- item\n  \
                ```rust,compile_fail,E0382\n  let x;\n  ```\n````\n\n> ```rust,no_run\n> loop {}\n> ```\n";
    let page = parse(&text.replace('\n', "\r\n")).unwrap();
    let found: Vec<_> =
        page.snippets.iter().map(|s| (s.line, s.outcome.clone(), s.margin.as_str())).collect();
    let rejected = Outcome::Rejected("E0382".into());
    assert_eq!(found, [(1, Outcome::Runs, ""), (9, rejected, "  "), (14, Outcome::Compiles, "> ")]);
    assert_eq!(page.lines[*page.snippets[1].indices.end()].number, 11);
    assert_eq!(page.snippets[1].code, "let x;\n");
}

#[test]
fn what_would_go_untested_is_refused_with_its_line() {
    for (block, cause) in [
        ("```rust,ignore\n```", "an `ignore` block"),
        ("```rust,compile_fail\n```", "name the one expected error"),
        ("```rust,edition2015\n```", "unknown fence"),
        ("```\nlet x;\n```", "would go untested"),
        ("```asm\nret\n```", "would go untested"),
        ("    let x;", "would go untested"),
        ("{{#include gone.rs}}", "cannot include `gone.rs`"),
        ("{{#include lib.rs:are}}", "has no anchor `are`"),
        ("see {{#include lib.rs}}", "needs a line of its own"),
        ("{{ #include gone.rs }}", "cannot include `gone.rs`"),
        ("{{#include loop.md}}", "includes itself"),
        ("{{#claim open", "not closed"),
    ] {
        let problem = parse(&format!("# Title\n\n{block}")).unwrap_err().to_string();
        assert!(problem.starts_with("src/page.md:3: ") && problem.contains(cause), "{problem}");
    }
}

#[test]
fn a_snippet_becomes_a_program_with_one_main() {
    let program =
        |code: &str| parse(&format!("```rust\n{code}\n```")).unwrap().snippets[0].program("P;");
    assert_eq!(program("# fn main() {\n#[cfg(x)]\n# }"), "fn main() {P;\n#[cfg(x)]\n}\n");
    assert_eq!(program("// fn main() {"), "fn main() { P; { // fn main() {\n } }");
}
