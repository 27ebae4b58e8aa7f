use std::fs::File;
use std::io::{self, BufWriter, Write};

use fleet_bloat::Fleet;

// ANCHOR: write
pub fn write(fleet: &Fleet, to: &str) -> io::Result<()> {
    match to {
        "stdout" => serde_json::to_writer(io::stdout().lock(), fleet)?,
        "log" => eprintln!("{}", serde_json::to_string(fleet)?),
        path => {
            let mut file = BufWriter::new(File::create(path)?);
            serde_json::to_writer(&mut file, fleet)?;
            file.flush()?;
        }
    }
    Ok(())
}
// ANCHOR_END: write
