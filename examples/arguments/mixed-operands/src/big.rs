// ANCHOR: base
/// An unsigned integer of any size, as 64-bit digits with the lowest first.
#[derive(Debug, Default, PartialEq)]
pub struct Big(Vec<u64>);

impl Big {
    pub fn add_digits(&mut self, other: &[u64]) {
        if self.0.len() < other.len() {
            self.0.resize(other.len(), 0);
        }
        let mut carry = false;
        for (place, digit) in self.0.iter_mut().enumerate() {
            let addend = other.get(place).copied().unwrap_or(0);
            (*digit, carry) = digit.carrying_add(addend, carry);
        }
        if carry {
            self.0.push(1);
        }
    }
}

macro_rules! from_integers {
    ($($small:ty),*) => {$(
        impl From<$small> for Big {
            fn from(value: $small) -> Big {
                Big(vec![u64::from(value)])
            }
        }
    )*};
}
from_integers!(u8, u16, u32, u64);
// ANCHOR_END: base

// ANCHOR: helper
pub fn add<T>(total: &mut Big, amount: T)
where
    Big: From<T>,
{
    total.add_digits(&Big::from(amount).0);
}
// ANCHOR_END: helper

// ANCHOR: small
pub fn add_small(total: &mut Big, amount: impl Into<u64>) {
    total.add_digits(&[amount.into()]);
}
// ANCHOR_END: small
