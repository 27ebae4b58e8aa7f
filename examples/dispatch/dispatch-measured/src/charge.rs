//! The trait, with a tiny method, one of any size, and one that formats text.

// ANCHOR: trait
use std::fmt::Write;

pub trait Charge {
    fn price(&self, units: u32) -> u32;

    fn price_all(&self, orders: &[u32]) -> u32 {
        orders.iter().map(|&units| self.price(units)).sum()
    }

    fn print(&self, units: u32, receipt: &mut String) {
        writeln!(receipt, "{units} units: {} cents", self.price(units)).unwrap();
    }
}

pub struct PerUnit(pub u32);
pub struct Handling(pub u32);

impl Charge for PerUnit {
    fn price(&self, units: u32) -> u32 {
        self.0 * units
    }
}

impl Charge for Handling {
    fn price(&self, units: u32) -> u32 {
        self.0 + units
    }
}
// ANCHOR_END: trait
