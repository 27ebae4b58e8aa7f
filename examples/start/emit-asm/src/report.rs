use std::cmp::Reverse;
use std::collections::HashMap;

pub fn print(counts: HashMap<String, usize>) {
    let mut rows: Vec<_> =
        counts.into_iter().map(|(word, count)| (Reverse(count), word)).collect();
    rows.sort();
    for (Reverse(count), word) in rows {
        println!("{count:>6} {word}");
    }
}
