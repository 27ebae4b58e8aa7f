//! Instantiates every hash of `hashing` for `u8`.

use hashing::{hash_block, hash_name, hash_page, hash_path, hash_prefix};

pub fn fingerprints(bytes: &[u8]) -> [u64; 4] {
    [hash_name(bytes), hash_page(bytes), hash_path(bytes), hash_block(bytes)]
}

pub fn shard(key: &[u8], length: usize) -> u64 {
    hash_prefix(key, length)
}

#[cfg(not(feature = "unshared"))]
pub fn bucket(key: &[u8]) -> u64 {
    hashing::hash_key(key) % 256
}
