//! Counts words and numbers through a callback.

use std::collections::HashMap;
use std::hint::black_box;

use closure_shim::for_each_word;

#[inline(never)]
fn count_words(text: &str) -> HashMap<String, u32> {
    let mut counts = HashMap::new();
    for_each_word(text, &mut |word| {
        *counts.entry(word.to_lowercase()).or_insert(0) += 1;
    });
    counts
}

#[inline(never)]
fn count_numbers(text: &str) -> usize {
    let mut count = 0;
    for_each_word(text, &mut |word| count += usize::from(word.parse::<u64>().is_ok()));
    count
}

fn main() {
    let text = black_box("To be or not to be 2");
    assert_eq!(count_words(text)["to"], 2);
    assert_eq!(count_numbers(text), 1);
}
