use std::hint::black_box;

#[inline(never)]
#[target_feature(enable = "popcnt")]
fn count_by_adapter(rows: &[Vec<u64>], out: &mut Vec<u32>) {
    for count in rows.iter().flat_map(|row| row.iter().map(|word| word.count_ones())) {
        out.push(count);
    }
}

#[inline(never)]
#[target_feature(enable = "popcnt")]
fn count_in_body(rows: &[Vec<u64>], out: &mut Vec<u32>) {
    for row in rows {
        for word in row {
            out.push(word.count_ones());
        }
    }
}

#[inline(never)]
fn count_portably(rows: &[Vec<u64>], out: &mut Vec<u32>) {
    for count in rows.iter().flat_map(|row| row.iter().map(|word| word.count_ones())) {
        out.push(count);
    }
}

pub fn check() {
    if is_x86_feature_detected!("popcnt") {
        let (rows, mut out) = (vec![vec![7]], Vec::new());
        // SAFETY: the processor has the one feature that these functions enable.
        unsafe {
            count_by_adapter(black_box(&rows), &mut out);
            count_in_body(black_box(&rows), &mut out);
        }
        count_portably(black_box(&rows), &mut out);
        assert_eq!(out, [3, 3, 3]);
    }
}
