//! Trait objects whose vtables are read, upcast and compared.

use std::any::Any;
use std::fmt::Debug;

// ANCHOR: sensor
pub trait Sensor {
    fn read(&self) -> i32;
    fn calibrate(&mut self, actual: i32);
}

#[derive(Debug)]
pub struct Thermometer {
    pub room: String,
    pub degrees: i32,
}
// ANCHOR_END: sensor

// ANCHOR: impl
impl Sensor for Thermometer {
    #[inline(never)]
    fn read(&self) -> i32 {
        self.degrees
    }

    #[inline(never)]
    fn calibrate(&mut self, actual: i32) {
        self.degrees = actual;
    }
}
// ANCHOR_END: impl

#[derive(Debug)]
pub struct Counter(pub [u16; 3]);

impl Sensor for Counter {
    #[inline(never)]
    fn read(&self) -> i32 {
        self.0[0].into()
    }

    #[inline(never)]
    fn calibrate(&mut self, actual: i32) {
        self.0 = [actual as u16; 3];
    }
}

// ANCHOR: uses
#[inline(never)]
pub fn reset(sensor: &mut dyn Sensor) {
    sensor.calibrate(0);
}

#[inline(never)]
pub fn footprint(sensor: &dyn Sensor) -> usize {
    size_of_val(sensor)
}
// ANCHOR_END: uses

// ANCHOR: device
pub trait Device: Sensor + Any + Debug {}

impl Device for Thermometer {}

#[inline(never)]
pub fn as_sensor(device: &dyn Device) -> &dyn Sensor {
    device
}

#[inline(never)]
pub fn as_debug(device: &dyn Device) -> &dyn Debug {
    device
}

#[inline(never)]
pub fn as_thermometer(device: &dyn Device) -> Option<&Thermometer> {
    (device as &dyn Any).downcast_ref()
}
// ANCHOR_END: device

// ANCHOR: service
pub trait Service {
    fn status(&self) -> String;
    fn self_test(&self) -> String;
    fn banner(&self) -> String {
        format!("*** {} ***", self.status())
    }
    fn dump_registers(&self) -> String
    where
        Self: Sized;
}
// ANCHOR_END: service

impl Service for Thermometer {
    fn status(&self) -> String {
        format!("{} degrees", self.degrees)
    }

    fn self_test(&self) -> String {
        format!("the probe in the {} answers", self.room)
    }

    fn dump_registers(&self) -> String {
        format!("{:08x}", self.degrees)
    }
}

impl Service for Counter {
    fn status(&self) -> String {
        format!("{} pulses", self.0[0])
    }

    fn self_test(&self) -> String {
        format!("the spare channels read {:?}", &self.0[1..])
    }

    fn dump_registers(&self) -> String {
        format!("{:04x?}", self.0)
    }
}

// ANCHOR: erase
#[inline(never)]
pub fn erase_in_library(counter: &Counter) -> &dyn Sensor {
    counter
}
// ANCHOR_END: erase
