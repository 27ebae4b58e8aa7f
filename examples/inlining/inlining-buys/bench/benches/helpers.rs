//! Times two builds of the library, with the feature `keep-calls` and without it.

use std::hint::black_box;

use inlining_buys as called;
use race::Race;

fn main() {
    let samples = called::sawtooth();
    let input = called::to_floats(&samples);
    let mut output = vec![0.0; input.len()];

    let mut other = output.clone();
    inlined::apply_gain(&input, &mut output, -6.0);
    called::apply_gain(&input, &mut other, -6.0);
    assert_eq!((&output, inlined::meter(&input)), (&other, called::meter(&input)));
    assert_eq!(
        inlined::track::Track { samples: samples.clone() }.highest(),
        called::track::Track { samples: samples.clone() }.highest()
    );

    let (input, count) = (&input, samples.len());
    let mut race = Race::new("what-inlining-buys", "sample or chord");
    macro_rules! add {
        ($build:ident) => {
            let series = stringify!($build);
            let track = $build::track::Track { samples: samples.clone() };
            race.add(series, "highest", count, move || black_box(&track).highest());
            let mut output = output.clone();
            race.add(series, "apply_gain", count, move || {
                $build::apply_gain(input, black_box(&mut output), black_box(-6.0));
            });
            race.add(series, "is_held", count, move || {
                let keys = black_box(&[true; 256]);
                (0..count)
                    .filter(|&i| $build::chord::is_held(i as u8 % 128, keys))
                    .count()
            });
            let mut hissing = samples.clone();
            race.add(series, "add_hiss", count, move || {
                $build::add_hiss(black_box(&mut hissing), black_box(7));
            });
            race.add(series, "meter", count, move || $build::meter(black_box(input)));
        };
    }
    add!(inlined);
    add!(called);
    race.run();
}
