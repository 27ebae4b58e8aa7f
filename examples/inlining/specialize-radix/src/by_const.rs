use crate::DIGITS;

// ANCHOR: helper
fn write_all<const RADIX: u64>(values: &[u64], out: &mut Vec<u8>) {
    for mut value in values.iter().copied() {
        let start = out.len();
        while value > 0 || out.len() == start {
            out.push(DIGITS[(value % RADIX) as usize]);
            value /= RADIX;
        }
        out[start..].reverse();
        out.push(b' ');
    }
}
// ANCHOR_END: helper

#[inline(never)]
pub fn sizes(values: &[u64], out: &mut Vec<u8>) {
    write_all::<10>(values, out);
}

#[inline(never)]
pub fn offsets(values: &[u64], out: &mut Vec<u8>) {
    out.push(b'+');
    write_all::<10>(values, out);
}

#[inline(never)]
pub fn addresses(values: &[u64], out: &mut Vec<u8>) {
    write_all::<16>(values, out);
}
