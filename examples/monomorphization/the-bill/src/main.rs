//! One function in three forms, called with 1 to 100 types. Features choose the case.

use std::fmt;
use std::hint::black_box;

#[macro_use]
mod body;
mod forms;
mod sensor;

fn main() -> fmt::Result {
    let raw = black_box([410, 395, 620, 880, 1240, 1310, 990, 760, 540, 300, 180, 90]);
    let mut out = String::new();

    macro_rules! report_on {
        ($($model:literal)*) => {
            $(forms::report(&sensor::Probe::<$model>(raw), &mut out)?;)*
        };
    }
    report_on!(1);
    #[cfg(feature = "types-25")]
    report_on!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25);
    #[cfg(feature = "types-50")]
    report_on!(26 27 28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50);
    #[cfg(feature = "types-75")]
    report_on!(51 52 53 54 55 56 57 58 59 60 61 62 63 64 65 66 67 68 69 70 71 72 73 74 75);
    #[cfg(feature = "types-100")]
    report_on!(76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95 96 97 98 99 100);

    let weighted = out.bytes().zip(1..).map(|(byte, place)| u64::from(byte) * place);
    println!("checksum: {}", weighted.sum::<u64>());
    Ok(())
}
