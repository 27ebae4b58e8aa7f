//! A library whose one function is generic.

// ANCHOR: median
pub fn median<T: Ord + Copy>(readings: &mut [T]) -> T {
    readings.sort_unstable();
    readings[readings.len() / 2]
}
// ANCHOR_END: median
