// ANCHOR: sensor
pub trait Sensor {
    fn readings(&self) -> [u32; 12];
}

/// Each `MODEL` is a type of its own, with its own calibration.
pub struct Probe<const MODEL: u32>(pub [u16; 12]);

impl<const MODEL: u32> Sensor for Probe<MODEL> {
    fn readings(&self) -> [u32; 12] {
        self.0.map(|raw| u32::from(raw) + MODEL)
    }
}
// ANCHOR_END: sensor
