//! Calendar functions of three sizes, under each form of the `inline` attribute.

use std::hint::black_box;

#[cfg(feature = "rejected-call")]
mod rejected;
mod twice;

// ANCHOR: small
#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "always", inline(always))]
#[cfg_attr(feature = "never", inline(never))]
fn is_leap(year: u32) -> bool {
    year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
}
// ANCHOR_END: small

/// The month and day of Easter Sunday.
#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "always", inline(always))]
#[cfg_attr(feature = "never", inline(never))]
fn easter(year: u32) -> (u32, u32) {
    let (golden, century, rest) = (year % 19, year / 100, year % 100);
    if year < 1583 {
        let moon = (19 * golden + 15) % 30;
        let sunday = (2 * (year % 4) + 4 * (year % 7) + 34 - moon) % 7;
        let days = moon + sunday + 114;
        return (days / 31, days % 31 + 1);
    }
    let drift = (century - (century + 8) / 25 + 1) / 3;
    let moon = (19 * golden + century - century / 4 - drift + 15) % 30;
    let sunday = (32 + 2 * (century % 4) + 2 * (rest / 4) - moon - rest % 4) % 7;
    let days = moon + sunday + 114 - 7 * ((golden + 11 * moon + 22 * sunday) / 451);
    (days / 31, days % 31 + 1)
}

/// Reads a date such as `2025-04-20`.
#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "always", inline(always))]
#[cfg_attr(feature = "never", inline(never))]
fn parse_date(text: &str) -> Option<(u32, u32, u32)> {
    let year = text.get(..4)?.parse().ok()?;
    let month = text.get(5..7)?.parse().ok()?;
    let day = text.get(8..)?.parse().ok()?;
    Some((year, month, day))
}

#[inline(never)]
fn is_easter_in_leap_year(text: &str) -> bool {
    let Some((year, month, day)) = parse_date(text) else { return false };
    (easter(year) == (month, day)) & is_leap(year)
}

fn main() {
    assert!(is_easter_in_leap_year(black_box("2024-03-31")));
    // A function with only one caller is inlined at almost any size.
    black_box((is_leap(black_box(2025)), easter(black_box(2025))));
    black_box(parse_date(black_box("2025-04-20")));
    assert_eq!(twice::periods(black_box(2025)), (202, 20));
    black_box([twice::decade, twice::century]);
}
