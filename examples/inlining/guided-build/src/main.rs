//! Prices a day's mail. The argument, `letters` or `parcels`, chooses the workload.

use std::hint::black_box;

// ANCHOR: items
trait Item {
    fn postage(&self) -> u32;
}

struct Letter(u32);
struct Parcel(u32);

impl Item for Letter {
    fn postage(&self) -> u32 {
        if self.0 <= 20 { 85 } else { 160 }
    }
}

impl Item for Parcel {
    fn postage(&self) -> u32 {
        450 + self.0 / 8
    }
}

#[inline(never)]
fn total_postage(items: &[Box<dyn Item>]) -> u32 {
    items.iter().map(|item| item.postage()).sum()
}
// ANCHOR_END: items

// ANCHOR: codes
/// Checks a tracking number: two letters, eight digits, a check digit, a country.
fn is_valid(number: &[u8]) -> bool {
    let [b'C' | b'E' | b'R', b'A'..=b'Z', digits @ .., check, first, last] = number
    else {
        return false;
    };
    if digits.len() != 8 || !first.is_ascii_uppercase() || !last.is_ascii_uppercase() {
        return false;
    }
    let mut sum = 0;
    for (digit, weight) in digits.iter().zip([8, 6, 4, 2, 3, 5, 9, 7]) {
        let Some(digit) = char::from(*digit).to_digit(10) else { return false };
        sum += digit * weight;
    }
    let expected = match sum % 11 {
        0 => 5,
        1 => 0,
        rest => 11 - rest,
    };
    char::from(*check).to_digit(10) == Some(expected)
}

#[inline(never)]
fn count_valid(numbers: &[&[u8]]) -> usize {
    let mut count = 0;
    for number in numbers {
        count += usize::from(is_valid(number));
    }
    count
}
// ANCHOR_END: codes

// ANCHOR: weight
#[inline(never)]
fn total_weight(grams: &[u32]) -> u32 {
    grams.iter().sum()
}
// ANCHOR_END: weight

fn main() {
    let is_parcels = std::env::args().nth(1).is_some_and(|day| day == "parcels");
    let grams: Vec<u32> = (0..10_000).map(|index| index % 50).collect();
    let item = |&grams: &u32| -> Box<dyn Item> {
        if is_parcels { Box::new(Parcel(grams)) } else { Box::new(Letter(grams)) }
    };
    let items: Vec<_> = grams.iter().map(item).collect();
    let postage = total_postage(black_box(&items));
    assert_eq!(postage, if is_parcels { 4_526_400 } else { 1_285_000 });

    // Only parcels are weighed and tracked.
    if is_parcels {
        assert_eq!(total_weight(black_box(&grams)), 245_000);
        let numbers = vec![&b"RR473124829GB"[..]; 10_000];
        assert_eq!(count_valid(black_box(&numbers)), 10_000);
    }
    assert!(!is_valid(black_box(b"RR473124820GB")));
}
