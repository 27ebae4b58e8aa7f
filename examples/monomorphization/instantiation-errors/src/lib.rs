//! A function whose constant can fail only once its parameter is known.

// ANCHOR: slot
pub fn slot<const N: usize>(position: usize) -> usize {
    const { assert!(N.is_power_of_two()) };
    position & (N - 1)
}
// ANCHOR_END: slot

#[cfg(feature = "rejected-helper")]
#[cfg_attr(feature = "rejected-pinned", inline(never))]
// ANCHOR: helper
pub fn history_slot(position: usize) -> usize {
    slot::<100>(position)
}
// ANCHOR_END: helper
