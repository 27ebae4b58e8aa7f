//! Runs each spelling, and counts what an early `cloned` allocates.

use std::hint::black_box;

use filter_references::*;

#[inline(never)]
fn errors_cloned_first(lines: &[String]) -> Vec<String> {
    #[expect(clippy::iter_overeager_cloned, reason = "the mistake on show")]
    lines.iter().cloned().filter(|line| line.starts_with("error")).collect()
}

#[inline(never)]
fn errors_cloned_last(lines: &[String]) -> Vec<String> {
    lines.iter().filter(|line| line.starts_with("error")).cloned().collect()
}

fn main() {
    let way = std::env::args().nth(1).unwrap_or_default();

    // One call for each run, because merged functions would share a count.
    let total = match way.as_str() {
        "stars" => by_stars,
        "pattern" => by_pattern,
        _ => by_copied,
    };
    let levels: Vec<u32> = black_box((0..1000).map(|step| step % 100).collect());
    assert_eq!(total(&levels), 8550);
    assert_eq!(peak_copied_first(&levels), peak_copied_last(&levels));

    let mut lines = vec!["ok".to_owned(); 99];
    lines.push("error: disk full".to_owned());
    let errors = if way == "first" { errors_cloned_first } else { errors_cloned_last };
    let counted = allocation_counter::measure(|| {
        assert_eq!(black_box(errors(black_box(&lines))).len(), 1);
    });
    println!("allocations: {}", counted.count_total);
}
