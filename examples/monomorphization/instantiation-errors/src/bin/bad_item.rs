//! A failing assertion in a `const` item.

const SLOTS: usize = 100;
const _: () = assert!(SLOTS.is_power_of_two());

fn main() {}
