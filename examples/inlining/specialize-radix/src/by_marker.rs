use crate::DIGITS;

// ANCHOR: helper
trait Notation {
    const RADIX: u64;
}

struct Decimal;
struct Hex;

impl Notation for Decimal {
    const RADIX: u64 = 10;
}

impl Notation for Hex {
    const RADIX: u64 = 16;
}

fn write_all<N: Notation>(values: &[u64], out: &mut Vec<u8>) {
    for mut value in values.iter().copied() {
        let start = out.len();
        while value > 0 || out.len() == start {
            out.push(DIGITS[(value % N::RADIX) as usize]);
            value /= N::RADIX;
        }
        out[start..].reverse();
        out.push(b' ');
    }
}
// ANCHOR_END: helper

#[inline(never)]
pub fn sizes(values: &[u64], out: &mut Vec<u8>) {
    write_all::<Decimal>(values, out);
}

#[inline(never)]
pub fn offsets(values: &[u64], out: &mut Vec<u8>) {
    out.push(b'+');
    write_all::<Decimal>(values, out);
}

#[inline(never)]
pub fn addresses(values: &[u64], out: &mut Vec<u8>) {
    write_all::<Hex>(values, out);
}
