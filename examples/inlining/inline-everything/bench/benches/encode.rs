//! Times two builds of the library, with the feature `always` and without it.

use std::hint::black_box;

use inline_everything as always;
use race::Race;

fn main() {
    let (mut expected, mut found) = (Vec::new(), Vec::new());
    for (plain, forced) in plain::ENCODERS.iter().zip(always::ENCODERS) {
        plain(&plain::FIELDS, &mut expected);
        forced(&always::FIELDS, &mut found);
    }
    assert_eq!(found, expected);

    let mut race = Race::new("always-run-time", "message");
    for (name, encoders, fields) in [
        ("No attribute", plain::ENCODERS, plain::FIELDS),
        ("`#[inline(always)]`", always::ENCODERS, always::FIELDS),
    ] {
        let mut out = Vec::new();
        race.add(name, "", encoders.len(), move || {
            out.clear();
            for encode in black_box(encoders) {
                encode(&fields, &mut out);
            }
        });
    }
    race.run();
}
