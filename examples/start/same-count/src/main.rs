//! Runs `keep_loud` over one of three inputs.

use std::hint::black_box;

use same_count::{keep_loud, readings};

fn main() {
    let order = std::env::args().nth(1).unwrap_or_default();
    let mut readings = readings();
    match order.as_str() {
        "sorted" => readings.sort_unstable(),
        "half" => readings.truncate(readings.len() / 2),
        _ => {}
    }
    let mut loud = Vec::with_capacity(readings.len());
    keep_loud(black_box(&readings), &mut loud);
    assert_eq!(loud.len(), readings.iter().filter(|&&reading| reading >= 128).count());
}
