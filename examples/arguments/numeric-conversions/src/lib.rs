//! Integer conversions: which of them leave a check in the code.

use std::num::TryFromIntError;

// ANCHOR: port
#[derive(Debug, PartialEq)]
pub struct Port(u16);

impl From<u16> for Port {
    fn from(number: u16) -> Self {
        Port(number)
    }
}

impl TryFrom<i64> for Port {
    type Error = TryFromIntError;

    fn try_from(number: i64) -> Result<Self, Self::Error> {
        u16::try_from(number).map(Port)
    }
}
// ANCHOR_END: port

#[cfg(feature = "panicking-from")]
#[expect(clippy::fallible_impl_from, reason = "the mistake on show")]
impl From<u32> for Port {
    fn from(number: u32) -> Self {
        Port(u16::try_from(number).unwrap())
    }
}

#[inline(never)]
pub fn widen_from(count: u32) -> u64 {
    u64::from(count)
}

#[inline(never)]
pub fn widen_try_from(count: u32) -> usize {
    usize::try_from(count).unwrap()
}

#[inline(never)]
pub fn narrow_as(count: u64) -> u32 {
    count as u32
}

#[inline(never)]
pub fn narrow_try_from(count: u64) -> u32 {
    u32::try_from(count).unwrap()
}

#[inline(never)]
pub fn quieten_as(mix: &[i32], output: &mut [i16]) {
    for (sample, level) in output.iter_mut().zip(mix) {
        *sample = (level / 4) as i16;
    }
}

// ANCHOR: quieten
#[inline(never)]
pub fn quieten(mix: &[i32], output: &mut [i16]) {
    for (sample, level) in output.iter_mut().zip(mix) {
        *sample = i16::try_from(level / 4).unwrap();
    }
}
// ANCHOR_END: quieten

#[inline(never)]
pub fn quieten_clamped(mix: &[i32], output: &mut [i16]) {
    for (sample, level) in output.iter_mut().zip(mix) {
        *sample = i16::try_from((level / 4).clamp(-32_768, 32_767)).unwrap();
    }
}
