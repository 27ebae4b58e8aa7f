//! A failing assertion in a `const` block, with no generic parameter in sight.

const SLOTS: usize = 100;

fn main() {
    const { assert!(SLOTS.is_power_of_two()) };
}
