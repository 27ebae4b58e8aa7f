//! Which items keep a trait from being used as `dyn`, with and without `where Self: Sized`.

pub mod metric;

// A `where` on a constant is refused while parsing, before `cfg` could remove it.
#[cfg(feature = "rejected-constant")]
macro_rules! constant {
    ($($bound:tt)*) => { const VERSION: u32 $($bound)*; };
}

macro_rules! plugin {
    ($($bound:tt)*) => {
        pub trait Plugin {
            #[cfg(feature = "rejected-generic")]
            fn configure<T>(&self, setting: T) $($bound)*;
            #[cfg(feature = "rejected-returns-self")]
            fn duplicate(&self) -> Self $($bound)*;
            #[cfg(feature = "rejected-takes-self")]
            fn merge(&mut self, other: &Self) $($bound)*;
            #[cfg(feature = "rejected-no-receiver")]
            fn version() -> u32 $($bound)*;
            #[cfg(feature = "rejected-opaque")]
            fn ports(&self) -> impl Iterator<Item = u16> $($bound)*;
            #[cfg(feature = "rejected-generic-type")]
            type View<'a> $($bound)*;
            #[cfg(feature = "rejected-constant")]
            constant!($($bound)*);
        }
    };
}

#[cfg(not(feature = "opt-out"))]
plugin!();
#[cfg(feature = "opt-out")]
plugin!(where Self: Sized);

pub fn load(_: &dyn Plugin) {}

fn main() {}
