//! Times two builds of the library, with the feature `never` and without it.

use std::hint::black_box;

use inlined_buffer as called;
use race::Race;

fn main() {
    let expected = inlined::length(&mut inlined::digest()).unwrap();
    assert_eq!(called::length(&mut called::digest()).unwrap(), expected);

    let mut race = Race::new("inlined-buffer-time", "run");
    macro_rules! add {
        ($build:ident) => {
            let mut mail = $build::digest();
            race.add(stringify!($build), "", 1, move || {
                $build::length(black_box(&mut mail)).ok()
            });
        };
    }
    add!(inlined);
    add!(called);
    race.run();
}
