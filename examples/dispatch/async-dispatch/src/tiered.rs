//! A second store, whose future is large, and an enum that holds either store.

use crate::store::{Memory, Store};
use std::future::poll_fn;
use std::task::Poll;

/// Stands in for a store that reads a page from disk and has to wait for it.
pub struct Disk;

impl Store for Disk {
    async fn get(&self, key: u32) -> u32 {
        let mut page = [0; 4096];
        read_page(&mut page).await;
        page[key as usize].into()
    }
}

async fn read_page(page: &mut [u8]) {
    let mut is_ready = false;
    poll_fn(|context| {
        if is_ready {
            page.fill(1);
            return Poll::Ready(());
        }
        is_ready = true;
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}

// ANCHOR: enum
pub enum AnyStore {
    Memory(Memory),
    Disk(Disk),
}

impl Store for AnyStore {
    async fn get(&self, key: u32) -> u32 {
        match self {
            AnyStore::Memory(memory) => memory.get(key).await,
            AnyStore::Disk(disk) => disk.get(key).await,
        }
    }
}
// ANCHOR_END: enum
