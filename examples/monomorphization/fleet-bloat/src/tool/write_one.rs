use std::fs;
use std::io::{self, Write};

use fleet_bloat::Fleet;

// ANCHOR: write
pub fn write(fleet: &Fleet, to: &str) -> io::Result<()> {
    let json = serde_json::to_string(fleet)?;
    match to {
        "stdout" => io::stdout().write_all(json.as_bytes())?,
        "log" => eprintln!("{json}"),
        path => fs::write(path, json)?,
    }
    Ok(())
}
// ANCHOR_END: write
