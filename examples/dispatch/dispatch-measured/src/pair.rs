//! A type with only two variants, one of which divides.

use crate::{Contender, Line};

// ANCHOR: fee
pub enum Fee {
    Flat(u32),
    /// Split among this many payers.
    Split(u32),
}

impl Fee {
    pub fn amount(&self, units: u32) -> u32 {
        match *self {
            Fee::Flat(rate) => rate + units * 2,
            Fee::Split(payers) => units * 100 / payers,
        }
    }
}
// ANCHOR_END: fee

#[inline(never)]
pub fn total_fees(fees: &[Fee], units: u32) -> u32 {
    fees.iter().map(|fee| fee.amount(units)).sum()
}

trait AnyFee {
    fn amount(&self, units: u32) -> u32;
}

struct Flat(u32);
struct Split(u32);

impl AnyFee for Flat {
    fn amount(&self, units: u32) -> u32 {
        Fee::Flat(self.0).amount(units)
    }
}

impl AnyFee for Split {
    fn amount(&self, units: u32) -> u32 {
        Fee::Split(self.0).amount(units)
    }
}

#[inline(never)]
fn total_boxed_fees(fees: &[Box<dyn AnyFee>], units: u32) -> u32 {
    fees.iter().map(|fee| fee.amount(units)).sum()
}

pub fn fees(lines: &[Line]) -> Vec<Contender> {
    let variant = |line: &Line| match line.rule {
        0 => Fee::Flat(line.rate),
        _ => Fee::Split(line.rate + 1),
    };
    let boxed = |fee| -> Box<dyn AnyFee> {
        match fee {
            Fee::Flat(rate) => Box::new(Flat(rate)),
            Fee::Split(payers) => Box::new(Split(payers)),
        }
    };
    let fees = || lines.iter().map(variant);
    vec![
        Contender::total("enum", fees().collect(), total_fees),
        Contender::total("`Box<dyn>`", fees().map(boxed).collect(), total_boxed_fees),
    ]
}
