//! A second crate that leaves the call of `serde_json` to the library.

use fleet_bloat::Fleet;

fn main() -> std::io::Result<()> {
    let fleet = Fleet::from_json(&std::fs::read("fleet.json")?)?;
    println!("{}", fleet.region);
    Ok(())
}
