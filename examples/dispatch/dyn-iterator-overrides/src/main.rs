//! Iterator shortcuts through a trait object: `nth` is in the vtable, and `count` is not.

use std::hint::black_box;

#[inline(never)]
fn count_static(samples: impl Iterator) -> usize {
    samples.count()
}

#[inline(never)]
fn count_dynamic(samples: Box<dyn Iterator<Item = &u32> + '_>) -> usize {
    samples.count()
}

#[inline(never)]
fn nth_dynamic(
    mut samples: Box<dyn Iterator<Item = &u32> + '_>,
    index: usize,
) -> Option<u32> {
    samples.nth(index).copied()
}

fn main() {
    let samples: Vec<u32> = black_box((0..1000).collect());
    assert_eq!(count_static(black_box(samples.iter())), 1000);
    assert_eq!(count_dynamic(black_box(Box::new(samples.iter()))), 1000);
    assert_eq!(
        nth_dynamic(black_box(Box::new(samples.iter())), black_box(999)),
        Some(999)
    );
}
