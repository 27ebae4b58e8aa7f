use std::hint::black_box;

// ANCHOR: bucket
pub fn bucket(key: impl AsRef<[u8]>) -> u32 {
    return inner(key.as_ref());

    #[cfg_attr(feature = "pin-inner", inline(never))]
    fn inner(key: &[u8]) -> u32 {
        let mut hash = 5381_u32;
        for &byte in key {
            hash = hash.wrapping_mul(33) ^ u32::from(byte.to_ascii_lowercase());
        }
        hash % 1021
    }
}
// ANCHOR_END: bucket

#[inline(never)]
fn bucket_of_str(key: &str) -> u32 {
    bucket(key)
}

#[inline(never)]
fn bucket_of_string(key: String) -> u32 {
    bucket(key)
}

#[inline(never)]
fn bucket_of_id(key: [u8; 16]) -> u32 {
    bucket(key)
}

pub fn exercise(key: &str) {
    assert_eq!(bucket_of_str(key), bucket_of_string(key.to_owned()));
    black_box(bucket_of_id(black_box([7; 16])));
}
