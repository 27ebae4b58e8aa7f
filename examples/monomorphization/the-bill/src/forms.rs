use std::fmt;

use crate::sensor::Sensor;

#[cfg(not(any(feature = "inner", feature = "erased")))]
// ANCHOR: generic
#[inline(never)]
pub fn report<S: Sensor>(sensor: &S, out: &mut String) -> fmt::Result {
    let readings = sensor.readings();
    summarize!(readings, out)
}
// ANCHOR_END: generic

#[cfg(feature = "inner")]
// ANCHOR: inner
#[inline(never)]
pub fn report<S: Sensor>(sensor: &S, out: &mut String) -> fmt::Result {
    fn inner(readings: [u32; 12], out: &mut String) -> fmt::Result {
        summarize!(readings, out)
    }
    inner(sensor.readings(), out)
}
// ANCHOR_END: inner

#[cfg(feature = "erased")]
// ANCHOR: erased
#[inline(never)]
pub fn report(sensor: &dyn Sensor, out: &mut String) -> fmt::Result {
    let readings = sensor.readings();
    summarize!(readings, out)
}
// ANCHOR_END: erased
