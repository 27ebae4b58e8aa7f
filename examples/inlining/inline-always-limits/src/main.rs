//! Calls that `#[inline(always)]` does not remove, and calls that `(never)` does not keep.

use std::hint::black_box;

#[cfg(target_arch = "x86_64")]
mod bookings;

// ANCHOR: recursive
enum Schedule {
    Day(u32),
    Either(Box<Schedule>, Box<Schedule>),
}

#[inline(always)]
fn includes(schedule: &Schedule, day: u32) -> bool {
    match schedule {
        Schedule::Day(chosen) => *chosen == day,
        Schedule::Either(left, right) => includes(left, day) || includes(right, day),
    }
}
// ANCHOR_END: recursive

#[inline(never)]
fn is_free(schedule: &Schedule, day: u32) -> bool {
    !includes(schedule, day)
}

// ANCHOR: pointer
#[inline(always)]
fn is_weekend(day: u32) -> bool {
    day % 7 >= 5
}

#[inline(never)]
fn rate(day: u32, is_off: fn(u32) -> bool) -> u32 {
    if is_off(day) { 150 } else { 100 }
}
// ANCHOR_END: pointer

#[inline(never)]
fn rate_by_name(day: u32) -> u32 {
    if is_weekend(day) { 150 } else { 100 }
}

#[inline(never)]
fn rate_by_dyn(day: u32, is_off: &dyn Fn(u32) -> bool) -> u32 {
    if is_off(day) { 150 } else { 100 }
}

#[inline(never)]
fn surcharge(day: u32) -> u32 {
    let is_off: fn(u32) -> bool = is_weekend;
    if is_off(day) { 50 } else { 0 }
}

// ANCHOR: never
#[inline(never)]
fn days_per_week() -> u32 {
    7
}

#[inline(never)]
fn opaque_days_per_week() -> u32 {
    std::hint::black_box(7)
}

#[inline(never)]
fn weekday(day: u32) -> u32 {
    (day + 3) % 7
}
// ANCHOR_END: never

#[inline(never)]
fn to_days(weeks: u32) -> u32 {
    weeks * days_per_week()
}

#[inline(never)]
fn to_days_opaque(weeks: u32) -> u32 {
    weeks * opaque_days_per_week()
}

#[inline(never)]
fn to_days_hidden_result(weeks: u32) -> u32 {
    weeks * black_box(days_per_week())
}

#[inline(never)]
fn to_days_hidden_function(weeks: u32) -> u32 {
    weeks * black_box(days_per_week as fn() -> u32)()
}

#[inline(never)]
fn next_day(day: u32) -> u32 {
    let _ = weekday(day);
    day + 1
}

#[inline(never)]
fn next_monday(day: u32) -> u32 {
    day + 7 - weekday(day)
}

#[inline(never)]
fn time_weekday() {
    black_box(weekday(black_box(5)));
}

fn main() {
    let either =
        Schedule::Either(Box::new(Schedule::Day(1)), Box::new(Schedule::Day(2)));
    let day = black_box(5);
    assert!(is_free(black_box(&either), day));

    assert_eq!(rate(day, black_box(is_weekend)), rate_by_name(day));
    assert_eq!(rate_by_dyn(day, black_box(&is_weekend)), 100 + surcharge(day));

    #[cfg(target_arch = "x86_64")]
    bookings::check();

    assert_eq!(to_days(black_box(2)), to_days_opaque(black_box(2)));
    assert_eq!(to_days_hidden_result(day), to_days_hidden_function(day));
    time_weekday();
    assert!(next_day(day) < next_monday(day));
}
