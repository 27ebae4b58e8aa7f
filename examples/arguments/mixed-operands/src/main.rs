//! Sums a thousand `u32` amounts in each way.

use std::hint::black_box;

use mixed_operands::fixed::{Wide, sum_wide_by_helper, sum_wide_by_operator};
use mixed_operands::{Big, add, add_small};

#[inline(never)]
fn sum_by_helper(total: &mut Big, amounts: &[u32]) {
    for &amount in amounts {
        add(total, amount);
    }
}

#[inline(never)]
fn sum_by_operator(total: &mut Big, amounts: &[u32]) {
    for &amount in amounts {
        *total += amount;
    }
}

#[inline(never)]
fn sum_by_small_helper(total: &mut Big, amounts: &[u32]) {
    for &amount in amounts {
        add_small(total, amount);
    }
}

fn main() {
    let amounts: Vec<u32> = black_box((1..=1000).collect());
    let (mut big, mut wide) = (Big::from(0_u32), Wide::default());
    let way = std::env::args().nth(1).unwrap_or_default();
    let mut sum = || match way.as_str() {
        "helper" => sum_by_helper(&mut big, &amounts),
        "operator" => sum_by_operator(&mut big, &amounts),
        "small" => sum_by_small_helper(&mut big, &amounts),
        "wide-helper" => sum_wide_by_helper(&mut wide, &amounts),
        "wide-operator" => sum_wide_by_operator(&mut wide, &amounts),
        other => panic!("no such case: {other}"),
    };
    #[cfg(feature = "count-allocations")]
    println!("allocations: {}", allocation_counter::measure(&mut sum).count_total);
    #[cfg(not(feature = "count-allocations"))]
    sum();
    assert!(big == Big::from(500_500_u32) || wide == Wide::from(500_500));
}
