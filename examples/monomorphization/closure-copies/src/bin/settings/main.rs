//! The body of a generic function in a closure and in a nested function.

use std::hint::black_box;

mod closure;
mod nested;

fn main() -> std::io::Result<()> {
    let name = black_box("Cargo.toml");
    assert_eq!(closure::count_settings(name)?, nested::count_settings(name)?);
    Ok(())
}
