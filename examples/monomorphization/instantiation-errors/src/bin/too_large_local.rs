//! Declares a local variable of a type that no address space could hold.

// ANCHOR: local
fn distance<const N: usize>(
    roads: &[(usize, usize, u64)],
    from: usize,
    to: usize,
) -> u64 {
    let mut table = [[u64::MAX; N]; N];
    for &(start, end, length) in roads {
        table[start][end] = length;
    }
    table[from][to]
}
// ANCHOR_END: local

fn main() {
    println!("{}", distance::<4_000_000_000>(&[(0, 1, 12)], 0, 1));
}
