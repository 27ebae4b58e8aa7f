//! Asks about `fixtures/workshop` where it stands. Its builds are kept, so a second run makes none.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::common::{CALLCOST, KEPT, outcome, without_settings};

/// Arguments are separated by two spaces or by one, whichever `line` has.
pub fn command(folder: &str, line: &str) -> Command {
    let mut command = without_settings(CALLCOST);
    command.current_dir(Path::new("tests/fixtures/workshop").join(folder));
    command.args(line.split(if line.contains("  ") { "  " } else { " " }));
    let target = KEPT.join("workshop").join(folder);
    command.arg("--locked").arg("--target-dir").arg(target);
    command
}

pub fn ask(folder: &str, line: &str) -> (i32, String) {
    outcome(&mut command(folder, line))
}

pub fn json_of(command: &mut Command) -> Value {
    let output = command.arg("--json").output().unwrap();
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

pub fn json(folder: &str, line: &str) -> Value {
    json_of(&mut command(folder, line))
}
