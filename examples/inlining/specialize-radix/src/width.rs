// ANCHOR: helpers
fn by_bits(value: u64, radix: u64) -> u32 {
    value.max(1).ilog2() / radix.ilog2() + 1
}

fn by_logarithm(value: u64, radix: u64) -> u32 {
    value.max(1).ilog(radix) + 1
}
// ANCHOR_END: helpers

pub fn width_with_plain_if<const RADIX: u64>(value: u64) -> u32 {
    if RADIX.is_power_of_two() {
        by_bits(value, RADIX)
    } else {
        by_logarithm(value, RADIX)
    }
}

pub fn width_with_flag<const BY_BITS: bool>(value: u64, radix: u64) -> u32 {
    if BY_BITS { by_bits(value, radix) } else { by_logarithm(value, radix) }
}

// ANCHOR: width
pub fn width<const RADIX: u64>(value: u64) -> u32 {
    if const { RADIX.is_power_of_two() } {
        by_bits(value, RADIX)
    } else {
        by_logarithm(value, RADIX)
    }
}
// ANCHOR_END: width
