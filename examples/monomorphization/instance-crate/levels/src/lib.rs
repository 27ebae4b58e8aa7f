//! One generic loop, and wrappers for one type that do and do not keep it in this crate.

// ANCHOR: peak
pub fn peak<T: Ord + Copy>(samples: &[T]) -> Option<T> {
    samples.iter().copied().max()
}

pub fn peak_i16(samples: &[i16]) -> Option<i16> {
    peak(samples)
}
// ANCHOR_END: peak

// ANCHOR: deferred
pub async fn peak_async(samples: &[i16]) -> Option<i16> {
    peak(samples)
}

pub fn block_peaks(samples: &[i16]) -> impl Iterator<Item = i16> + '_ {
    samples.chunks(500).map(|block| peak(block).unwrap_or(0))
}

pub async fn peak_async_thin(samples: &[i16]) -> Option<i16> {
    peak_i16(samples)
}

pub fn block_peaks_boxed(samples: &[i16]) -> Box<dyn Iterator<Item = i16> + '_> {
    Box::new(block_peaks(samples))
}
// ANCHOR_END: deferred

#[inline]
pub fn peak_inline(samples: &[i16]) -> Option<i16> {
    peak(samples)
}
