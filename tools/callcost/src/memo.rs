//! Computes each value once, however many threads ask for it.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::Result;

type Cell<T> = Arc<OnceLock<Result<Arc<T>>>>;

pub struct Memo<T>(Mutex<HashMap<String, Cell<T>>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Memo<T> {
    pub fn get(&self, key: String, compute: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let mut cells = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let cell = Arc::clone(cells.entry(key).or_default());
        drop(cells);
        cell.get_or_init(|| compute().map(Arc::new)).clone()
    }
}

/// Names a cache entry. It need not be the same in the next release.
pub fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
