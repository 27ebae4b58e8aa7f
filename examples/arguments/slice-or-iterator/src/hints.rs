//! How often collecting a thousand numbers allocates, by where they come from.

use std::hint::black_box;

// ANCHOR: store
fn store(sizes: impl IntoIterator<Item = u32>) -> Vec<u32> {
    sizes.into_iter().collect()
}
// ANCHOR_END: store

fn store_by_push(sizes: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut stored = Vec::new();
    for size in sizes {
        stored.push(size);
    }
    stored
}

fn store_checked(sizes: impl IntoIterator<Item = u32>) -> Option<Vec<u32>> {
    sizes.into_iter().map(|size| size.checked_add(1)).collect()
}

pub fn allocations(source: &str, sizes: Vec<u32>) -> u64 {
    let counted = allocation_counter::measure(|| {
        let (front, back) = sizes.split_at(500);
        let mut all = sizes.iter().copied();
        let stored = match source {
            "vec" => store(sizes),
            "map" => store(all.map(|size| size + 1)),
            "chain" => store(front.iter().chain(back).copied()),
            "dyn" => store(black_box(&mut all as &mut dyn Iterator<Item = u32>)),
            "filter" => store(all.filter(|&size| size > 0)),
            "push" => store_by_push(all.map(|size| size + 1)),
            "option" => store_checked(all).unwrap(),
            other => panic!("no such source: {other}"),
        };
        assert_eq!(black_box(stored).len(), 1000);
    });
    counted.count_total
}
