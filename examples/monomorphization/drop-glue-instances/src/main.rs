//! Lets a struct go out of scope that owns its fields, or one that borrows them.

use std::hint::black_box;

// ANCHOR: stations
#[derive(Default)]
pub struct Station {
    pub name: String,
    pub sensors: Vec<String>,
}

#[derive(Default)]
pub struct StationView<'a> {
    pub name: &'a str,
    pub sensors: &'a [String],
}
// ANCHOR_END: stations

fn main() {
    #[cfg(feature = "owned")]
    black_box(Station::default());
    #[cfg(not(feature = "owned"))]
    black_box(StationView::default());
}
