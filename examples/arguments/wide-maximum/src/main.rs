use std::hint::black_box;

#[inline(never)]
fn largest_copied_last(sizes: &[u64]) -> Option<u64> {
    sizes.iter().max().copied()
}

#[inline(never)]
fn largest_copied_first(sizes: &[u64]) -> Option<u64> {
    sizes.iter().copied().max()
}

fn main() {
    let sizes: Vec<u64> = (0..1000).map(|index| index * 7919 % 1013).collect();
    assert_eq!(
        largest_copied_last(black_box(&sizes)),
        largest_copied_first(black_box(&sizes))
    );
}
