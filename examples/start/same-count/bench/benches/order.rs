use std::hint::black_box;

use race::Race;
use same_count::{keep_loud, readings};

fn main() {
    let mut sorted = readings();
    sorted.sort_unstable();

    let mut race = Race::new("branch-order", "reading");
    for (name, readings) in [("shuffled", readings()), ("sorted", sorted)] {
        let mut loud = Vec::with_capacity(readings.len());
        race.add(name, "", readings.len(), move || {
            loud.clear();
            keep_loud(black_box(&readings), black_box(&mut loud));
        });
    }
    race.run();
}
