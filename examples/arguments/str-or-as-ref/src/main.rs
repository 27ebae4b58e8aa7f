//! String parameters: what the concrete and the generic form cost their callers.

use std::borrow::Cow;
use std::hint::black_box;

#[inline(never)]
fn word_count(text: &str) -> usize {
    text.split_whitespace().count()
}

#[inline(never)]
fn word_count_generic(text: impl AsRef<str>) -> usize {
    text.as_ref().split_whitespace().count()
}

#[inline(never)]
fn longest(tags: &[&str]) -> usize {
    tags.iter().map(|tag| tag.len()).max().unwrap_or(0)
}

#[inline(never)]
fn longest_generic(tags: &[impl AsRef<str>]) -> usize {
    tags.iter().map(|tag| tag.as_ref().len()).max().unwrap_or(0)
}

#[inline(never)]
fn longest_of_any(tags: impl IntoIterator<Item = impl AsRef<str>>) -> usize {
    tags.into_iter().map(|tag| tag.as_ref().len()).max().unwrap_or(0)
}

fn main() {
    let title = black_box("what a call costs".to_owned());
    let (text, cow) = (title.as_str(), Cow::from(&title));
    assert_eq!(word_count(text), word_count_generic(text));
    assert_eq!(word_count(&cow), word_count_generic(&cow));
    assert_eq!(word_count(&title), 4);

    let tags: Vec<String> = text.split(' ').map(String::from).collect();
    let caller = std::env::args().nth(1).unwrap_or_default();
    let counted = allocation_counter::measure(|| match caller.as_str() {
        "borrow" => assert_eq!(word_count_generic(&title), 4),
        "clone" => assert_eq!(word_count_generic(title.clone()), 4),
        "strings-to-strs" => {
            assert_eq!(longest(&tags.iter().map(String::as_str).collect::<Vec<_>>()), 5)
        }
        "strings-to-slice" => assert_eq!(longest_generic(&tags), 5),
        "split-to-slice" => {
            assert_eq!(longest_generic(&text.split(' ').collect::<Vec<_>>()), 5)
        }
        "split-to-iterator" => assert_eq!(longest_of_any(text.split(' ')), 5),
        other => assert_eq!(other, "", "no such caller"),
    });
    println!("allocations: {}", counted.count_total);
}
