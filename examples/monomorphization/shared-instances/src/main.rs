//! Needs three of the instances that its dependency `index` has.

use std::hint::black_box;

use hashing::{hash_key, hash_name, hash_page};

// ANCHOR: slot
#[inline(never)]
fn slot(key: &[u8]) -> u64 {
    hash_key(key) % 64
}
// ANCHOR_END: slot

fn main() {
    let bytes = black_box(&[1, 2, 3][..]);
    let [name, page, path, block] = index::fingerprints(bytes);
    assert!(black_box(slot(bytes)) < 64);
    assert!(hash_name(bytes) == name && hash_page(bytes) == page);
    assert!(journal::seal(bytes) == path ^ block);
    assert!(
        index::shard(bytes, black_box(2)) == journal::seal_header(bytes, black_box(2))
    );
}
