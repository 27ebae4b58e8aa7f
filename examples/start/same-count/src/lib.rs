//! A loop whose instruction count does not depend on the order of its input.

// ANCHOR: filter
#[inline(never)]
pub fn keep_loud(readings: &[u8], loud: &mut Vec<u8>) {
    for &reading in readings {
        if reading >= 128 {
            loud.push(reading);
        }
    }
}
// ANCHOR_END: filter

/// The same pseudo-random readings on every run.
pub fn readings() -> Vec<u8> {
    let next = |state: &u64| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    };
    std::iter::successors(Some(1), next)
        .take(200_000)
        .map(|state| (state >> 56) as u8)
        .collect()
}
