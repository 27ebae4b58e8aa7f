//! Prints what vtables hold, and how pointers to trait objects compare.

mod peek;

use std::any::Any;
use std::hint::black_box;
use std::ptr;

use peek::{describe, vtable_of};
use vtable_contents::*;

trait Marker {}
impl Marker for u32 {}
impl Marker for [u32; 1] {}

/// Prints a finding if the command line asks for it.
fn show(case: &str, key: &str, value: impl std::fmt::Display) {
    if std::env::args().any(|argument| argument == case) {
        println!("{key}: {value}");
    }
}

fn main() {
    let mut thermometer = Thermometer { room: "cellar".into(), degrees: black_box(11) };
    let counter = Counter(black_box([1, 2, 3]));
    show("thermometer", "words", describe(&thermometer));
    show("counter", "words", describe(&counter));

    reset(black_box(&mut thermometer));
    assert_eq!(footprint(black_box(&thermometer)), size_of::<Thermometer>());

    // Only `Thermometer` becomes a `dyn Service`, and only `status` is ever called.
    assert_eq!(black_box::<&dyn Service>(&thermometer).status(), "0 degrees");
    assert_eq!(counter.status(), "1 pulses");

    let device: &dyn Device = black_box(&thermometer);
    let moved = |vtable| if vtable == vtable_of(device) { "same" } else { "another" };
    show("first", "vtable", moved(vtable_of(as_sensor(device))));
    show("later", "vtable", moved(vtable_of(as_debug(device))));
    assert!(as_thermometer(device).is_some());

    let (here, there): (&dyn Sensor, _) =
        black_box((&counter, erase_in_library(&counter)));
    show("two-crates", "equal", is_same(here, there));
    show("addresses", "equal", ptr::addr_eq(here, there));
    let array = [7_u32];
    let (whole, part): (&dyn Marker, &dyn Marker) = black_box((&array, &array[0]));
    show("two-types", "equal", ptr::eq(whole, part));

    // Wrong on purpose: the function looks at the box, and not at its contents.
    assert!(!holds_thermometer(Box::new(thermometer)));
}

#[cfg(not(feature = "operator"))]
fn is_same<'a>(
    left: *const (dyn Sensor + 'a),
    right: *const (dyn Sensor + 'a),
) -> bool {
    ptr::eq(left, right)
}

#[cfg(feature = "operator")]
#[expect(ambiguous_wide_pointer_comparisons, reason = "the lint is the subject")]
fn is_same<'a>(
    left: *const (dyn Sensor + 'a),
    right: *const (dyn Sensor + 'a),
) -> bool {
    left == right
}

#[cfg(not(feature = "box-of-any"))]
fn holds_thermometer(device: Box<dyn Device>) -> bool {
    let any: &dyn Any = &device;
    any.is::<Thermometer>()
}

#[cfg(feature = "box-of-any")]
#[expect(clippy::coerce_container_to_any, reason = "the lint is the subject")]
fn holds_thermometer(device: Box<dyn Any>) -> bool {
    let any: &dyn Any = &device;
    any.is::<Thermometer>()
}
