//! Builds each form of an invoice from the same lines.

use crate::Line;
use crate::loops::*;
use crate::rules::*;

/// Declares an enum with a variant for each of the rules, and the loop over it.
macro_rules! enum_of {
    ($module:ident: $($rule:ident)*) => {
        pub mod $module {
            use super::*;

            pub enum AnyCharge {
                $($rule($rule),)*
            }

            impl Charge for AnyCharge {
                #[inline]
                fn price(&self, units: u32) -> u32 {
                    match self {
                        $(Self::$rule(charge) => charge.price(units),)*
                    }
                }

                #[inline]
                fn price_all(&self, orders: &[u32]) -> u32 {
                    match self {
                        $(Self::$rule(charge) => charge.price_all(orders),)*
                    }
                }

                #[inline]
                fn print(&self, units: u32, receipt: &mut String) {
                    match self {
                        $(Self::$rule(charge) => charge.print(units, receipt),)*
                    }
                }
            }

            pub fn enums(lines: &[Line]) -> Vec<AnyCharge> {
                let makers = [$(|rate| AnyCharge::$rule($rule(rate)),)*];
                lines.iter().map(|line| makers[line.rule](line.rate)).collect()
            }

            #[inline(never)]
            pub fn total_enum(charges: &[AnyCharge], units: u32) -> u32 {
                charges.iter().map(|charge| charge.price(units)).sum()
            }
        }
    };
}

/// Declares the forms that serve for any number of rules.
macro_rules! forms_of {
    ($($field:ident: $rule:ident,)*) => {
        enum_of!(of16: $($rule)*);

        enum Position {
            $($rule,)*
        }

        /// One vector for each type.
        pub struct ByType {
            $($field: Vec<$rule>,)*
        }

        pub fn boxes(lines: &[Line]) -> Vec<Box<dyn Charge>> {
            let makers = [$(|rate| Box::new($rule(rate)) as Box<dyn Charge>,)*];
            lines.iter().map(|line| makers[line.rule](line.rate)).collect()
        }

        pub const PRICE: [Price; 16] = [$(|rate, units| $rule(rate).price(units),)*];
        pub const PRICE_ALL: [PriceAll; 16] =
            [$(|rate, orders| $rule(rate).price_all(orders),)*];
        pub const PRINT: [Print; 16] =
            [$(|rate, units, receipt| $rule(rate).print(units, receipt),)*];

        /// Sorts the lines into one vector for each type, in one pass.
        pub fn groups(lines: &[Line]) -> Vec<Box<dyn Group>> {
            let mut rates = rates_by_rule(lines);
            vec![$(Box::new(typed(&mut rates[Position::$rule as usize], $rule)),)*]
        }

        impl ByType {
            pub fn new(lines: &[Line]) -> Self {
                let mut rates = rates_by_rule(lines);
                Self { $($field: typed(&mut rates[Position::$rule as usize], $rule),)* }
            }

            #[inline(never)]
            pub fn total(&self, units: u32) -> u32 {
                0 $(+ total_generic(&self.$field, units))*
            }

            #[inline(never)]
            pub fn batch(&self, orders: &[u32]) -> u64 {
                0 $(+ batch_generic(&self.$field, orders))*
            }

            #[inline(never)]
            pub fn print(&self, units: u32, receipt: &mut String) {
                $(print_generic(&self.$field, units, receipt);)*
            }
        }
    };
}

enum_of!(of1: PerUnit);
enum_of!(of2: PerUnit Handling);
enum_of!(of4: PerUnit Handling Capped HalfPrice);
enum_of!(of8: PerUnit Handling Capped HalfPrice Minimum Voucher Setup Rounded);
forms_of! {
    per_unit: PerUnit, handling: Handling, capped: Capped, half_price: HalfPrice,
    minimum: Minimum, voucher: Voucher, setup: Setup, rounded: Rounded,
    rush: Rush, overage: Overage, lesser: Lesser, loyalty: Loyalty,
    greater: Greater, shared: Shared, deposit: Deposit, freight: Freight,
}

pub fn pointers<F: Copy>(lines: &[Line], functions: [F; 16]) -> Vec<(F, u32)> {
    lines.iter().map(|line| (functions[line.rule], line.rate)).collect()
}

/// Not inlined, because another codegen unit would get its own vtable and methods.
#[inline(never)]
pub fn borrowed(charge: &PerUnit) -> &dyn Charge {
    charge
}

fn rates_by_rule(lines: &[Line]) -> [Vec<u32>; 16] {
    let mut rates = [const { Vec::new() }; 16];
    for line in lines {
        rates[line.rule].push(line.rate);
    }
    rates
}

fn typed<C>(rates: &mut Vec<u32>, rule: fn(u32) -> C) -> Vec<C> {
    std::mem::take(rates).into_iter().map(rule).collect()
}
