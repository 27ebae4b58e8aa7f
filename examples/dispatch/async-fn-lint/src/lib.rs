//! A public trait whose method is an `async fn`, or spells out its future.

pub trait Store {
    #[cfg(feature = "bare")]
    #[expect(async_fn_in_trait, reason = "the lint is the subject of a claim")]
    async fn get(&self, key: u32) -> u32;

    #[cfg(not(feature = "bare"))]
    fn get(&self, key: u32) -> impl Future<Output = u32> + Send;
}

#[cfg(any(feature = "rejected-spawn", not(feature = "bare")))]
pub mod prefetch;
