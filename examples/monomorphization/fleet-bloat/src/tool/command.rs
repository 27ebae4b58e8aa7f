use std::{env, fs, io};

use fleet_bloat::Fleet;
use serde_json::Value;

use crate::{read, sort, write};

/// Takes a source (a file, JSON text or `-`), a column, a destination and maybe a region.
pub fn run() -> io::Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [source, column, to, region @ ..] = &arguments[..] else {
        return Err(io::Error::other("usage: SOURCE COLUMN DESTINATION [REGION]"));
    };
    let mut fleet = load(source, region.first())?;
    sort::sort(&mut fleet.services, column);
    write::write(&fleet, to)
}

#[inline(never)]
fn load(source: &str, region: Option<&String>) -> io::Result<Fleet> {
    if let Some(region) = region {
        let mut json: Value = serde_json::from_slice(&fs::read(source)?)?;
        if let Some(old) = json.get_mut("region") {
            *old = region.as_str().into();
        }
        read::from_patched(json)
    } else if source == "-" {
        Ok(Fleet::from_json(io::read_to_string(io::stdin())?.as_bytes())?)
    } else if source.starts_with('{') {
        read::from_argument(source)
    } else {
        read::from_file(source)
    }
}
