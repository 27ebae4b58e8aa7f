//! One store behind a native trait, a boxing twin of it, and a trait made by `#[async_trait]`.

// ANCHOR: native
pub trait Store {
    async fn get(&self, key: u32) -> u32;
}

pub struct Memory(pub Vec<u32>);

impl Store for Memory {
    async fn get(&self, key: u32) -> u32 {
        self.0[key as usize]
    }
}

pub async fn total(store: &impl Store, keys: u32) -> u32 {
    let mut sum = 0;
    for key in 0..keys {
        sum += store.get(key).await;
    }
    sum
}
// ANCHOR_END: native

// ANCHOR: twin
use std::pin::Pin;

pub trait DynStore {
    fn get_boxed(&self, key: u32) -> Pin<Box<dyn Future<Output = u32> + '_>>;
}

impl<S: Store> DynStore for S {
    fn get_boxed(&self, key: u32) -> Pin<Box<dyn Future<Output = u32> + '_>> {
        Box::pin(self.get(key))
    }
}
// ANCHOR_END: twin

pub async fn total_twin(store: &dyn DynStore, keys: u32) -> u32 {
    let mut sum = 0;
    for key in 0..keys {
        sum += store.get_boxed(key).await;
    }
    sum
}

// ANCHOR: macro
#[async_trait::async_trait]
pub trait BoxedStore {
    async fn fetch(&self, key: u32) -> u32;
}

#[async_trait::async_trait]
impl BoxedStore for Memory {
    async fn fetch(&self, key: u32) -> u32 {
        self.0[key as usize]
    }
}
// ANCHOR_END: macro

pub async fn total_macro(store: &(impl BoxedStore + ?Sized), keys: u32) -> u32 {
    let mut sum = 0;
    for key in 0..keys {
        sum += store.fetch(key).await;
    }
    sum
}
