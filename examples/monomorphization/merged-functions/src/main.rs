//! Pairs of functions that compile to the same code, or to nearly the same.

use std::hint::black_box;

// ANCHOR: count
#[inline(never)]
fn count_equal<T: PartialEq + Copy>(readings: &[T], wanted: T) -> usize {
    readings.iter().filter(|&&reading| reading == wanted).count()
}
// ANCHOR_END: count

#[inline(never)]
fn count_above<T: PartialOrd + Copy>(readings: &[T], limit: T) -> usize {
    readings.iter().filter(|&&reading| reading > limit).count()
}

mod checked {
    #[inline(never)]
    pub fn wind_at(readings: &[u32], hour: usize) -> Option<u32> {
        readings.get(hour).copied()
    }

    #[inline(never)]
    pub fn rain_at(readings: &[u32], hour: usize) -> Option<u32> {
        readings.get(hour).copied()
    }
}

mod indexed {
    #[inline(never)]
    pub fn wind_at(readings: &[u32], hour: usize) -> u32 {
        readings[hour]
    }

    #[inline(never)]
    pub fn rain_at(readings: &[u32], hour: usize) -> u32 {
        readings[hour]
    }
}

mod apart {
    pub mod wind {
        #[inline(never)]
        pub fn at(readings: &[u16], hour: usize) -> Option<u16> {
            readings.get(hour).copied()
        }
    }

    pub mod rain {
        #[inline(never)]
        pub fn at(readings: &[u16], hour: usize) -> Option<u16> {
            readings.get(hour).copied()
        }
    }
}

fn main() {
    let (unsigned, signed) = black_box((&[1_u32, 2][..], &[1_i32, 2][..]));
    let (one, signed_one, hour) = black_box((1, 1, 0));
    assert!(count_equal(unsigned, one) == count_equal(signed, signed_one));
    assert!(count_above(unsigned, one) == count_above(signed, signed_one));

    let (wind, rain) = black_box((unsigned, unsigned));
    assert!(checked::wind_at(wind, hour) == checked::rain_at(rain, hour));
    assert!(indexed::wind_at(wind, hour) == indexed::rain_at(rain, hour));
    let (wind, rain) = black_box((&[1][..], &[1][..]));
    assert!(apart::wind::at(wind, hour) == apart::rain::at(rain, hour));

    let [wind_at, rain_at] = black_box([checked::wind_at, checked::rain_at]);
    println!("same address: {}", std::ptr::fn_addr_eq(wind_at, rain_at));
}
