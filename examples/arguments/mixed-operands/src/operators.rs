use std::ops::AddAssign;

use crate::Big;

// ANCHOR: operators
macro_rules! mixed_operators {
    ($($small:ty),*) => {$(
        impl AddAssign<$small> for Big {
            #[cfg_attr(feature = "inline-operators", inline)]
            fn add_assign(&mut self, amount: $small) {
                self.add_digits(&[u64::from(amount)]);
            }
        }
    )*};
}
mixed_operators!(u8, u16, u32, u64);
// ANCHOR_END: operators
