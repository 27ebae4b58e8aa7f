//! Needs three of the instances that `index` has, but does not depend on `index`.

use hashing::{hash_block, hash_path, hash_prefix};

pub fn seal(bytes: &[u8]) -> u64 {
    hash_path(bytes) ^ hash_block(bytes)
}

pub fn seal_header(bytes: &[u8], length: usize) -> u64 {
    hash_prefix(bytes, length)
}
