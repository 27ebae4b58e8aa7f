//! Nothing to run: the claim is about compiling the library.

fn main() {}
