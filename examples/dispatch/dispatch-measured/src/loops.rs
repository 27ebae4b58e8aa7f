//! The loops that are measured. Each size of enum has its `total_enum` in `forms`.

use std::hint::black_box;

use crate::charge::{Charge, PerUnit};
use crate::forms::of16::AnyCharge;

// ANCHOR: loops
#[inline(never)]
pub fn total_generic<C: Charge>(charges: &[C], units: u32) -> u32 {
    charges.iter().map(|charge| charge.price(units)).sum()
}

#[inline(never)]
pub fn total_dyn(charges: &[Box<dyn Charge>], units: u32) -> u32 {
    charges.iter().map(|charge| charge.price(units)).sum()
}

pub type Price = fn(u32, u32) -> u32;

#[inline(never)]
pub fn total_pointer(charges: &[(Price, u32)], units: u32) -> u32 {
    charges.iter().map(|&(price, rate)| price(rate, units)).sum()
}
// ANCHOR_END: loops

// ANCHOR: group
pub trait Group {
    fn total(&self, units: u32) -> u32;
}

impl<C: Charge> Group for Vec<C> {
    fn total(&self, units: u32) -> u32 {
        self.iter().map(|charge| charge.price(units)).sum()
    }
}

#[inline(never)]
pub fn total_groups(groups: &[Box<dyn Group>], units: u32) -> u64 {
    groups.iter().map(|group| u64::from(group.total(units))).sum()
}
// ANCHOR_END: group

#[inline(never)]
pub fn total_vectorized(charges: &[PerUnit], units: u32) -> u32 {
    charges.iter().map(|charge| charge.price(units)).sum()
}

#[inline(never)]
pub fn total_scalar(charges: &[PerUnit], units: u32) -> u32 {
    // `black_box(())` is no instruction, but the vectorizer will not cross it.
    charges.iter().map(|charge| charge.price(units)).inspect(|_| black_box(())).sum()
}

#[inline(never)]
pub fn total_called(charges: &[PerUnit], units: u32) -> u32 {
    #[inline(never)]
    fn price_apart(charge: &PerUnit, units: u32) -> u32 {
        charge.price(units)
    }
    charges.iter().map(|charge| price_apart(charge, units)).sum()
}

#[inline(never)]
pub fn total_borrowed(charges: &[&dyn Charge], units: u32) -> u32 {
    charges.iter().map(|charge| charge.price(units)).sum()
}

#[inline(never)]
pub fn batch_generic<C: Charge>(charges: &[C], orders: &[u32]) -> u64 {
    charges.iter().map(|charge| u64::from(charge.price_all(orders))).sum()
}

#[inline(never)]
pub fn batch_enum(charges: &[AnyCharge], orders: &[u32]) -> u64 {
    charges.iter().map(|charge| u64::from(charge.price_all(orders))).sum()
}

#[inline(never)]
pub fn batch_dyn(charges: &[Box<dyn Charge>], orders: &[u32]) -> u64 {
    charges.iter().map(|charge| u64::from(charge.price_all(orders))).sum()
}

pub type PriceAll = fn(u32, &[u32]) -> u32;

#[inline(never)]
pub fn batch_pointer(charges: &[(PriceAll, u32)], orders: &[u32]) -> u64 {
    charges.iter().map(|&(price_all, rate)| u64::from(price_all(rate, orders))).sum()
}

#[inline(never)]
pub fn print_generic<C: Charge>(charges: &[C], units: u32, receipt: &mut String) {
    charges.iter().for_each(|charge| charge.print(units, receipt));
}

#[inline(never)]
pub fn print_enum(charges: &[AnyCharge], units: u32, receipt: &mut String) {
    charges.iter().for_each(|charge| charge.print(units, receipt));
}

#[inline(never)]
pub fn print_dyn(charges: &[Box<dyn Charge>], units: u32, receipt: &mut String) {
    charges.iter().for_each(|charge| charge.print(units, receipt));
}

pub type Print = fn(u32, u32, &mut String);

#[inline(never)]
pub fn print_pointer(charges: &[(Print, u32)], units: u32, receipt: &mut String) {
    charges.iter().for_each(|&(print, rate)| print(rate, units, receipt));
}
