//! One sum behind a slice, a generic iterator and an erased iterator.

// ANCHOR: totals
#[inline(never)]
pub fn total_slice(sizes: &[u32]) -> u32 {
    let mut total = 0;
    for size in sizes {
        total += size;
    }
    total
}

#[inline(never)]
pub fn total_for(sizes: impl IntoIterator<Item = u32>) -> u32 {
    let mut total = 0;
    for size in sizes {
        total += size;
    }
    total
}
// ANCHOR_END: totals

// ANCHOR: fold
#[inline(never)]
pub fn total_for_each(sizes: impl IntoIterator<Item = u32>) -> u32 {
    let mut total = 0;
    sizes.into_iter().for_each(|size| total += size);
    total
}
// ANCHOR_END: fold

// ANCHOR: parse
#[inline(never)]
pub fn parse_for<'a>(sizes: impl IntoIterator<Item = &'a str>) -> u32 {
    let mut total = 0;
    for size in sizes {
        total += size.trim().parse().unwrap_or(0);
    }
    total
}
// ANCHOR_END: parse

#[inline(never)]
pub fn parse_for_each<'a>(sizes: impl IntoIterator<Item = &'a str>) -> u32 {
    let mut total = 0;
    sizes.into_iter().for_each(|size| total += size.trim().parse().unwrap_or(0));
    total
}
