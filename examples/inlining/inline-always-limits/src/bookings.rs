//! Counts booked days with `popcnt`, an instruction of x86 processors.

use std::hint::black_box;

// ANCHOR: features
#[inline(always)]
fn booked(days: u64) -> u32 {
    days.count_ones()
}

#[inline]
#[target_feature(enable = "popcnt")]
fn booked_fast(days: u64) -> u32 {
    booked(days)
}
// ANCHOR_END: features

/// # Safety
/// The processor must have `popcnt`.
#[inline(never)]
unsafe fn vacant(days: u64) -> u32 {
    64 - unsafe { booked_fast(days) }
}

#[inline(never)]
#[target_feature(enable = "popcnt")]
fn vacant_fast(days: u64) -> u32 {
    64 - booked_fast(days)
}

#[inline(never)]
#[cfg_attr(not(feature = "portable"), target_feature(enable = "popcnt"))]
fn sort_by_bookings(rooms: &mut [u64]) {
    rooms.sort_unstable_by_key(|days| days.count_ones());
}

pub fn check() {
    if !is_x86_feature_detected!("popcnt") {
        return;
    }
    let mut rooms = [7, 8];
    // SAFETY: the feature was just detected.
    unsafe {
        assert_eq!(vacant(black_box(5)), vacant_fast(black_box(5)));
        sort_by_bookings(black_box(&mut rooms));
    }
    assert_eq!(rooms, [8, 7]);
}
