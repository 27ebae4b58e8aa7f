//! Generic hashes, one for each experiment. This crate instantiates none of them.

// ANCHOR: hash
pub fn hash_key<T: Copy + Into<u64>>(words: &[T]) -> u64 {
    let mut hash = 0_u64;
    for &word in words {
        hash = (hash ^ word.into()).wrapping_mul(31);
    }
    hash
}
// ANCHOR_END: hash

#[inline]
pub fn hash_name<T: Copy + Into<u64>>(words: &[T]) -> u64 {
    let mut hash = 0_u64;
    for &word in words {
        hash = (hash ^ word.into()).wrapping_mul(37);
    }
    hash
}

#[inline(never)]
pub fn hash_page<T: Copy + Into<u64>>(words: &[T]) -> u64 {
    let mut hash = 0_u64;
    for &word in words {
        hash = (hash ^ word.into()).wrapping_mul(41);
    }
    hash
}

pub fn hash_path<T: Copy + Into<u64>>(words: &[T]) -> u64 {
    let mut hash = 0_u64;
    for &word in words {
        hash = (hash ^ word.into()).wrapping_mul(43);
    }
    hash
}

#[inline(never)]
pub fn hash_block<T: Copy + Into<u64>>(words: &[T]) -> u64 {
    let mut hash = 0_u64;
    for &word in words {
        hash = (hash ^ word.into()).wrapping_mul(47);
    }
    hash
}

#[inline(never)]
pub fn hash_prefix<T: Copy + Into<u64>>(words: &[T], length: usize) -> u64 {
    let mut hash = 0_u64;
    for &word in &words[..length] {
        hash = (hash ^ word.into()).wrapping_mul(53);
    }
    hash
}
