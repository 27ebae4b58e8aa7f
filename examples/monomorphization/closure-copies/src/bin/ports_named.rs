//! The same iterator chain, with a nested function in place of the closure.

use std::hint::black_box;

// ANCHOR: ports
fn ports(list: impl AsRef<str>) -> Vec<u16> {
    fn parse(port: &str) -> Option<u16> {
        port.trim().parse().ok()
    }
    list.as_ref().split(',').filter_map(parse).collect()
}
// ANCHOR_END: ports

fn main() {
    let list = black_box("80, 443");
    let owned = String::from(list);
    assert_eq!(ports(list), [80, 443]);
    assert_eq!(ports(&owned), [80, 443]);
    assert_eq!(ports(owned), [80, 443]);
}
