//! The same two designs for a number that needs no heap.

use std::ops::AddAssign;

#[derive(Debug, Default, PartialEq)]
pub struct Wide(u128);

impl From<u32> for Wide {
    fn from(value: u32) -> Wide {
        Wide(value.into())
    }
}

pub fn add<T>(total: &mut Wide, amount: T)
where
    Wide: From<T>,
{
    total.0 += Wide::from(amount).0;
}

impl AddAssign<u32> for Wide {
    fn add_assign(&mut self, amount: u32) {
        self.0 += u128::from(amount);
    }
}

#[inline(never)]
pub fn sum_wide_by_helper(total: &mut Wide, amounts: &[u32]) {
    for &amount in amounts {
        add(total, amount);
    }
}

#[inline(never)]
pub fn sum_wide_by_operator(total: &mut Wide, amounts: &[u32]) {
    for &amount in amounts {
        *total += amount;
    }
}
