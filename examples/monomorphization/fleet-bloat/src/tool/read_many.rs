use std::fs::File;
use std::io::{self, BufReader};

use fleet_bloat::Fleet;
use serde_json::Value;

// ANCHOR: read
pub fn from_file(path: &str) -> io::Result<Fleet> {
    Ok(serde_json::from_reader(BufReader::new(File::open(path)?))?)
}

pub fn from_argument(json: &str) -> io::Result<Fleet> {
    Ok(serde_json::from_str(json)?)
}

pub fn from_patched(json: Value) -> io::Result<Fleet> {
    Ok(serde_json::from_value(json)?)
}
// ANCHOR_END: read
