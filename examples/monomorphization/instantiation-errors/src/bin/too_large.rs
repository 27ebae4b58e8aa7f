//! Asks for an instance of a type that no address space could hold.

// ANCHOR: table
fn table_bytes<const N: usize>() -> usize {
    size_of::<[[u64; N]; N]>()
}
// ANCHOR_END: table

fn main() {
    println!("{}", table_bytes::<4_000_000_000>());
}
