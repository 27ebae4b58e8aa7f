//! `callcost pin`.

use std::fs;

use crate::common::{CALLCOST, Checkout, assert_says, on_reference_target, outcome};

const SOURCE: &str = r#"
use std::hint::black_box;
#[inline(never)] fn trace(byte: u8) { black_box(byte); }
fn total(bytes: &[u8], weights: &[u32]) -> u32 {
    let mut total = 0;
    for &byte in bytes { total += weights[usize::from(byte)]; /* more */ }
    total
}
fn main() { trace(0); black_box(total(black_box(&[0, 1]), black_box(&[1, 2]))); }
"#;

on_reference_target! {
    fn one_command_pins_an_inlined_loop_and_keeps_the_rest_of_the_file() {
        let project = Checkout::of_source(SOURCE);
        let run = |line: &str| outcome(project.command(CALLCOST, "").args(line.split(' ')));
        let claims = || fs::read_to_string(project.root.join("claims.toml")).unwrap();

        assert_says(run("pin totl"), 2, &["similar names:\n  demo::total"]);
        assert!(!project.root.join("claims.toml").exists());
        assert_says(run("pin total"), 0, &["kind = \"in-loop\"\nexpect = 0", "Check it with `callcost check`"]);

        let edited = format!("\u{feff}# Mine.\n{}", claims().trim_end()).replace('\n', "\r\n");
        project.write("claims.toml", &edited);
        assert_says(run("pin total --bin demo"), 0, &["id = \"calls-in-total-loop-2\"", "bin = \"demo\""]);
        assert_says(run("pin trace"), 0, &["kind = \"normal\"", "has no loop"]);
        assert!(claims().starts_with(&edited) && !claims().replace("\r\n", "").contains('\n'));
        assert_says(run("check"), 0, &["3 held"]);

        project.edit("src/main.rs", "/* more */", "trace(byte);");
        assert_says(run("check"), 1, &["expected 0, found 1", ">   call   demo::trace", "1 held, 2 false"]);

        let inline = "format = 1\nclaim = [{ id = 'a', says = 'A.', measure = 'size', function = 'trace', expect = '> 0' }]\n";
        project.write("claims.toml", inline);
        assert_says(run("pin total"), 2, &["nothing was added"]);
        assert_eq!(claims(), inline);
    }
}
