//! A function that is marked `#[inline(always)]` and also exported under a fixed name.

#[cfg_attr(feature = "exported", unsafe(no_mangle))]
#[cfg_attr(
    feature = "exported",
    expect(unused_attributes, reason = "the subject here")
)]
#[inline(always)]
pub extern "C" fn calendar_weekday(day: u32) -> u32 {
    (day + 3) % 7
}

#[inline(never)]
pub fn next_monday(day: u32) -> u32 {
    day + 7 - calendar_weekday(day)
}

pub mod shifts {
    #[inline(never)]
    pub fn is_weekend(day: u32) -> bool {
        crate::calendar_weekday(day) >= 5
    }
}
