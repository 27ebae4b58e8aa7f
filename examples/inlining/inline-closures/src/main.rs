//! Closures and destructors, whose code is in another function than the one that is written.

use std::hint::black_box;

// ANCHOR: both
fn both(times: [&str; 2], parse: impl Fn(&str) -> Option<u32>) -> Option<[u32; 2]> {
    Some([parse(times[0])?, parse(times[1])?])
}

#[cfg_attr(feature = "on-parent", inline(always))]
fn shift(times: [&str; 2]) -> Option<[u32; 2]> {
    both(
        times,
        #[cfg_attr(feature = "on-closure", inline(always))]
        |time| {
            let hours: u32 = time.get(..2)?.parse().ok()?;
            let minutes: u32 = time.get(3..5)?.parse().ok()?;
            let seconds: u32 = time.get(6..)?.parse().ok()?;
            Some((hours * 60 + minutes) * 60 + seconds)
        },
    )
}
// ANCHOR_END: both

#[inline(never)]
fn shift_length(times: [&str; 2]) -> Option<u32> {
    shift(times).map(|[start, end]| end - start)
}

fn first(times: [&str; 2], parse: impl Fn(&str) -> Option<u32>) -> Option<u32> {
    parse(times[0])
}

#[inline(never)]
fn shift_start(times: [&str; 2]) -> Option<u32> {
    first(times, |time| {
        let hours: u32 = time.get(..2)?.parse().ok()?;
        let minutes: u32 = time.get(3..5)?.parse().ok()?;
        let seconds: u32 = time.get(6..)?.parse().ok()?;
        Some((hours * 60 + minutes) * 60 + seconds)
    })
}

#[inline(never)]
fn shift_hours(times: [&str; 2]) -> Option<[u32; 2]> {
    both(times, |time| time.get(..2)?.parse().ok())
}

#[inline(never)]
fn span_by_closure(start: &str, end: &str) -> Option<u32> {
    let hour = |time: &str| time.get(..2)?.parse::<u32>().ok();
    Some(hour(end)? - hour(start)?)
}

#[inline(never)]
fn span_by_function(start: &str, end: &str) -> Option<u32> {
    fn hour(time: &str) -> Option<u32> {
        time.get(..2)?.parse().ok()
    }
    Some(hour(end)? - hour(start)?)
}

// ANCHOR: collect
#[inline(always)]
fn parse_date(date: &str) -> Option<u32> {
    let year: u32 = date.get(..4)?.parse().ok()?;
    let month: u32 = date.get(5..7)?.parse().ok()?;
    let day: u32 = date.get(8..)?.parse().ok()?;
    Some((year * 100 + month) * 100 + day)
}

#[inline(never)]
fn parse_by_chain(dates: &[&str]) -> Vec<u32> {
    dates
        .iter()
        .filter_map(
            #[inline(always)]
            |date| parse_date(date),
        )
        .collect()
}

#[inline(never)]
fn parse_by_loop(dates: &[&str]) -> Vec<u32> {
    let mut parsed = Vec::new();
    for date in dates {
        if let Some(number) = parse_date(date) {
            parsed.push(number);
        }
    }
    parsed
}
// ANCHOR_END: collect

#[inline(never)]
fn later_by_name(dates: [&str; 2]) -> Option<u32> {
    both(dates, parse_date).map(|[start, end]| start.max(end))
}

#[inline(never)]
#[expect(clippy::redundant_closure, reason = "the closure carries the attribute")]
fn later_by_closure(dates: [&str; 2]) -> Option<u32> {
    both(
        dates,
        #[inline(always)]
        |date| parse_date(date),
    )
    .map(|[start, end]| start.max(end))
}

// ANCHOR: by_name
#[inline(always)]
fn to_seconds(minutes: u32) -> u32 {
    minutes * 60
}

#[inline(always)]
fn convert(minutes: u32, unit: impl Fn(u32) -> u32) -> u32 {
    unit(minutes)
}
// ANCHOR_END: by_name

#[inline(never)]
fn break_by_name(minutes: u32) -> u32 {
    convert(minutes, to_seconds)
}

#[inline(never)]
#[expect(clippy::redundant_closure, reason = "the closure carries the attribute")]
fn break_by_closure(minutes: u32) -> u32 {
    convert(
        minutes,
        #[inline(always)]
        |minutes| to_seconds(minutes),
    )
}

// ANCHOR: drop
struct Roster {
    teams: Vec<Vec<String>>,
    notes: Vec<String>,
    title: String,
}

impl Drop for Roster {
    #[inline(always)]
    fn drop(&mut self) {
        std::hint::black_box(&self.title);
    }
}
// ANCHOR_END: drop

#[inline(never)]
fn close(roster: Roster) -> usize {
    roster.teams.len() + roster.notes.len()
}

struct Badge {
    number: u32,
}

impl Drop for Badge {
    #[inline(always)]
    fn drop(&mut self) {
        std::hint::black_box(&self.number);
    }
}

#[inline(never)]
fn revoke(badge: Badge) -> u32 {
    badge.number
}

fn main() {
    let times = black_box(["09:00:00", "17:30:00"]);
    assert_eq!(shift_length(times), Some(30_600));
    assert_eq!(shift_start(times), Some(32_400));
    assert_eq!(shift_hours(times), Some([9, 17]));
    let dates = black_box(["2025-01-31", "2025-02-01"]);
    assert_eq!(parse_by_chain(black_box(&dates)), parse_by_loop(black_box(&dates)));
    assert_eq!(later_by_name(dates), later_by_closure(dates));
    let (start, end) = black_box(("09:00", "17:30"));
    assert_eq!(span_by_closure(start, end), span_by_function(start, end));
    assert_eq!(break_by_name(black_box(5)), break_by_closure(black_box(5)));
    let roster =
        || black_box(Roster { teams: vec![], notes: vec![], title: String::new() });
    assert_eq!(close(roster()), 0);
    drop(roster());
    assert_eq!(revoke(black_box(Badge { number: 7 })), 7);
}
