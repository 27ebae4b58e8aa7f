//! Fourteen more rules. Each has its own arithmetic, and none has a branch of its own.

pub use crate::charge::{Charge, Handling, PerUnit};

macro_rules! rules {
    ($($rule:ident: |$rate:ident, $units:ident| $price:expr,)*) => {$(
        pub struct $rule(pub u32);

        impl Charge for $rule {
            fn price(&self, $units: u32) -> u32 {
                let $rate = self.0;
                $price
            }
        }
    )*};
}

rules! {
    Capped: |rate, units| (rate * units).min(500),
    HalfPrice: |rate, units| rate * units / 2,
    Minimum: |rate, units| (rate * units).max(200),
    Voucher: |rate, units| (units * 8).saturating_sub(rate),
    Setup: |rate, units| rate * units + 99,
    Rounded: |rate, units| (rate + units) / 16 * 16,
    Rush: |rate, units| (rate + units) * 3,
    Overage: |rate, units| units.saturating_sub(rate / 16) * 5,
    Lesser: |rate, units| rate.min(units * 6),
    Loyalty: |rate, units| rate * units - rate * units / 8,
    Greater: |rate, units| rate.max(units * 4),
    Shared: |rate, units| (rate + units).div_ceil(4),
    Deposit: |rate, units| rate * 9 + units * 2,
}

#[cfg(not(feature = "twin-rules"))]
rules! { Freight: |rate, units| rate + units * units / 32, }

// The control for the claim that no two rules are merged.
#[cfg(feature = "twin-rules")]
rules! { Freight: |rate, units| rate + units, }

pub enum Zone {
    Local,
    Regional,
    National,
    Continental,
    Overseas,
}

/// The control for the claim that the arms are code: these become a table of values.
#[inline(never)]
pub fn postage(zone: Zone, units: u32) -> u32 {
    match zone {
        Zone::Local => units * 35,
        Zone::Regional => units * 59,
        Zone::National => units * 83,
        Zone::Continental => units * 149,
        Zone::Overseas => units * 275,
    }
}
