use std::fmt::Display;

// ANCHOR: labels
fn label_named<T: Display>(value: &T) -> String {
    format!("[{value}]")
}

fn label_impl(value: &impl Display) -> String {
    format!("[{value}]")
}

fn label_dyn(value: &dyn Display) -> String {
    format!("[{value}]")
}
// ANCHOR_END: labels

pub fn exercise() {
    let named = [label_named(&7_u8), label_named(&'x'), label_named(&true)];
    assert!(named == [label_impl(&7_u8), label_impl(&'x'), label_impl(&true)]);
    assert!(named == [label_dyn(&7_u8), label_dyn(&'x'), label_dyn(&true)]);
}
