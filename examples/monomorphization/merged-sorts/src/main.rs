//! Sorts two newtypes that have the same layout and the same order.

use std::hint::black_box;

// ANCHOR: ids
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct UserId(u64);

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct OrderId(u64);
// ANCHOR_END: ids

fn sort_both_ways<T: Ord>(ids: &mut [T]) {
    black_box(&mut *ids).sort_unstable();
    black_box(&mut *ids).sort();
    assert!(ids.is_sorted());
}

fn main() {
    sort_both_ways(&mut [UserId(2), UserId(1)]);
    #[cfg(not(feature = "one-type"))]
    sort_both_ways(&mut [OrderId(2), OrderId(1)]);
}
