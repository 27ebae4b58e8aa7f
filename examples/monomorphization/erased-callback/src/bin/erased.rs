//! The same parser, with the type of the callback erased.

use std::{hint::black_box, mem::take};

// ANCHOR: rows
pub fn for_each_row(text: &str, mut visit: impl FnMut(&[String])) {
    return inner(text, &mut visit);

    fn inner(text: &str, visit: &mut dyn FnMut(&[String])) {
        let mut fields = Vec::new();
        let mut field = String::new();
        let mut is_quoted = false;
        for character in text.chars() {
            match character {
                '"' => is_quoted = !is_quoted,
                ',' if !is_quoted => fields.push(take(&mut field)),
                '\n' if !is_quoted => {
                    fields.push(take(&mut field));
                    visit(&fields);
                    fields.clear();
                }
                _ => field.push(character),
            }
        }
    }
}
// ANCHOR_END: rows

#[inline(never)]
fn count_rows(text: &str) -> usize {
    let mut rows = 0;
    for_each_row(text, |_| rows += 1);
    rows
}

#[inline(never)]
fn widest_row(text: &str) -> usize {
    let mut widest = 0;
    for_each_row(text, |row| widest = widest.max(row.len()));
    widest
}

#[inline(never)]
fn empty_fields(text: &str) -> usize {
    let mut empty = 0;
    for_each_row(text, |row| empty += row.iter().filter(|f| f.is_empty()).count());
    empty
}

fn main() {
    let text = black_box("1042,\"Lovelace, Ada\",,London\n").repeat(100);
    assert_eq!(
        [count_rows(&text), widest_row(&text), empty_fields(&text)],
        [100, 4, 100]
    );
}
