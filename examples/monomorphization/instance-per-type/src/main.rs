//! Calls a library's generic function three times, with one type or with three.

#[cfg(any(feature = "same-type", feature = "three-types"))]
use instance_per_type::median;

fn main() {
    #[cfg(feature = "same-type")]
    {
        assert!(median(&mut [3_u8, 1, 2]) == 2);
        assert!(median(&mut [6_u8, 4, 5]) == 5);
        assert!(median(&mut [9_u8, 7, 8]) == 8);
    }
    #[cfg(feature = "three-types")]
    {
        assert!(median(&mut [3_u8, 1, 2]) == 2);
        assert!(median(&mut [6_i32, 4, 5]) == 5);
        assert!(median(&mut [9_u64, 7, 8]) == 8);
    }
}
