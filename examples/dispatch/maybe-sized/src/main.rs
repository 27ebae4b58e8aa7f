//! Calls each form with concrete sensors and with trait objects.

use maybe_sized::{Barometer, Sensor, Thermometer, is_high, is_high_any, is_high_dyn};
use std::hint::black_box;

/// Calls `check` by its address, so that LLVM leaves its signature as it is.
fn call<S: ?Sized>(check: fn(&S) -> bool, sensor: &S) -> bool {
    black_box(check)(sensor)
}

fn main() {
    let (thermometer, barometer) = (Thermometer(95), Barometer(9500));
    // One build calls each: in the same build, the two would be merged into one function.
    if cfg!(feature = "sized") {
        assert!(call(is_high, &thermometer));
    } else {
        assert!(call(is_high_any, &thermometer));
    }
    for sensor in black_box([&thermometer as &dyn Sensor, &barometer]) {
        assert!(call(is_high_any, sensor));
        assert!(is_high_dyn(sensor));
    }
}
