use std::{fs, io};

use fleet_bloat::Fleet;
use serde_json::Value;

// ANCHOR: read
pub fn from_file(path: &str) -> io::Result<Fleet> {
    Ok(Fleet::from_json(&fs::read(path)?)?)
}

pub fn from_argument(json: &str) -> io::Result<Fleet> {
    Ok(Fleet::from_json(json.as_bytes())?)
}

pub fn from_patched(json: Value) -> io::Result<Fleet> {
    from_argument(&json.to_string())
}
// ANCHOR_END: read
