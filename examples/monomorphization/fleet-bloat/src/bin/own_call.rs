//! A second crate that calls `serde_json` just as the library does.

use fleet_bloat::Fleet;

fn main() -> std::io::Result<()> {
    let fleet: Fleet = serde_json::from_slice(&std::fs::read("fleet.json")?)?;
    println!("{}", fleet.region);
    Ok(())
}
