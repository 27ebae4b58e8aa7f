use crate::DIGITS;

// ANCHOR: helper
fn write_all(values: &[u64], radix: u64, out: &mut Vec<u8>) {
    for mut value in values.iter().copied() {
        let start = out.len();
        while value > 0 || out.len() == start {
            out.push(DIGITS[(value % radix) as usize]);
            value /= radix;
        }
        out[start..].reverse();
        out.push(b' ');
    }
}
// ANCHOR_END: helper

#[inline(never)]
pub fn sizes(values: &[u64], out: &mut Vec<u8>) {
    write_all(values, 10, out);
}

#[inline(never)]
pub fn offsets(values: &[u64], out: &mut Vec<u8>) {
    out.push(b'+');
    write_all(values, 10, out);
}

#[inline(never)]
pub fn addresses(values: &[u64], out: &mut Vec<u8>) {
    write_all(values, 16, out);
}
