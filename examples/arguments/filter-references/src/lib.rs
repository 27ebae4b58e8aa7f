//! Three ways around the `&&T` in `filter`.

// ANCHOR: loud
#[inline(never)]
pub fn by_stars(levels: &[u32]) -> u32 {
    levels.iter().filter(|level| **level > 90).sum()
}

#[inline(never)]
pub fn by_pattern(levels: &[u32]) -> u32 {
    levels.iter().filter(|&&level| level > 90).sum()
}

#[inline(never)]
pub fn by_copied(levels: &[u32]) -> u32 {
    levels.iter().copied().filter(|&level| level > 90).sum()
}
// ANCHOR_END: loud

#[inline(never)]
pub fn peak_copied_last(levels: &[u32]) -> Option<u32> {
    levels.iter().max().copied()
}

#[inline(never)]
pub fn peak_copied_first(levels: &[u32]) -> Option<u32> {
    levels.iter().copied().max()
}
