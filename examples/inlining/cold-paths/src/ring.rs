// ANCHOR: ring
#[inline(never)]
pub fn next_slot(slot: usize, capacity: usize) -> usize {
    if slot + 1 == capacity {
        #[cfg(feature = "path")]
        std::hint::cold_path();
        #[cfg(feature = "cold")]
        rarely();
        0
    } else {
        slot + 1
    }
}
// ANCHOR_END: ring

#[cfg(feature = "cold")]
// ANCHOR: rarely
#[cold]
fn rarely() {}
// ANCHOR_END: rarely

pub async fn next_slot_async(slot: usize, capacity: usize) -> usize {
    if slot + 1 == capacity {
        #[cfg(feature = "path")]
        std::hint::cold_path();
        #[cfg(feature = "cold")]
        rarely();
        0
    } else {
        slot + 1
    }
}
