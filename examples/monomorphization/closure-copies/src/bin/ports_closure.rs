//! An iterator chain whose closure stands in a generic function.

use std::hint::black_box;

// ANCHOR: ports
fn ports(list: impl AsRef<str>) -> Vec<u16> {
    list.as_ref().split(',').filter_map(|port| port.trim().parse().ok()).collect()
}
// ANCHOR_END: ports

fn main() {
    let list = black_box("80, 443");
    let owned = String::from(list);
    assert_eq!(ports(list), [80, 443]);
    assert_eq!(ports(&owned), [80, 443]);
    assert_eq!(ports(owned), [80, 443]);
}
