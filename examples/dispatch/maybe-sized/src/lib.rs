//! One function over `&T`, over `&T` with `?Sized`, and over `&dyn Trait`.

// ANCHOR: sensor
pub trait Sensor {
    fn read(&self) -> u32;
}

pub struct Thermometer(pub u32);

impl Sensor for Thermometer {
    fn read(&self) -> u32 {
        self.0
    }
}
// ANCHOR_END: sensor

pub struct Barometer(pub u32);

impl Sensor for Barometer {
    fn read(&self) -> u32 {
        self.0 / 100
    }
}

#[inline(never)]
// ANCHOR: sized
pub fn is_high<S: Sensor>(sensor: &S) -> bool {
    sensor.read() > 90
}
// ANCHOR_END: sized

#[inline(never)]
// ANCHOR: dynamic
pub fn is_high_dyn(sensor: &dyn Sensor) -> bool {
    sensor.read() > 90
}
// ANCHOR_END: dynamic

#[inline(never)]
// ANCHOR: relaxed
pub fn is_high_any<S: Sensor + ?Sized>(sensor: &S) -> bool {
    sensor.read() > 90
}
// ANCHOR_END: relaxed

#[cfg(feature = "needless")]
#[expect(clippy::needless_maybe_sized, reason = "the lint is the subject of a claim")]
pub fn snapshot<S: Clone + ?Sized>(sensor: &S) -> S {
    sensor.clone()
}
