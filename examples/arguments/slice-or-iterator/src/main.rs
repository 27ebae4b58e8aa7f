//! Passes the same thousand numbers in several forms.

mod hints;

use std::collections::VecDeque;
use std::hint::black_box;

use slice_or_iterator::*;

#[inline(never)]
fn pass_slice(sizes: &[u32]) -> u32 {
    total_slice(sizes)
}

#[inline(never)]
fn pass_iterator(sizes: &[u32]) -> u32 {
    total_for(sizes.iter().copied())
}

#[inline(never)]
fn pass_erased(sizes: &mut dyn Iterator<Item = u32>) -> u32 {
    total_for(sizes)
}

#[inline(never)]
fn pass_queue_to_for(sizes: &VecDeque<u32>) -> u32 {
    total_for(sizes.iter().copied())
}

#[inline(never)]
fn pass_queue_to_for_each(sizes: &VecDeque<u32>) -> u32 {
    total_for_each(sizes.iter().copied())
}

#[inline(never)]
fn pass_text_to_for(sizes: &VecDeque<String>) -> u32 {
    parse_for(sizes.iter().map(String::as_str))
}

#[inline(never)]
fn pass_text_to_for_each(sizes: &VecDeque<String>) -> u32 {
    parse_for_each(sizes.iter().map(String::as_str))
}

#[inline(never)]
fn pass_text_erased(sizes: &mut dyn Iterator<Item = &str>) -> u32 {
    parse_for(sizes)
}

fn main() {
    let sizes: Vec<u32> = black_box((1..=1000).collect());
    let queue = black_box(VecDeque::from(sizes.clone()));
    let text: VecDeque<String> = sizes.iter().map(u32::to_string).collect();
    let totals = [
        pass_slice(&sizes),
        pass_iterator(&sizes),
        pass_erased(black_box(&mut sizes.iter().copied())),
        pass_queue_to_for(&queue),
        pass_queue_to_for_each(&queue),
        pass_text_to_for(&text),
        pass_text_to_for_each(&text),
        pass_text_erased(black_box(&mut text.iter().map(String::as_str))),
    ];
    assert_eq!(totals, [500_500; 8]);

    if let Some(source) = std::env::args().nth(1) {
        println!("allocations: {}", hints::allocations(&source, sizes));
    }
}
