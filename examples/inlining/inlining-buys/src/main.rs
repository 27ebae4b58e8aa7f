//! Runs each function of the library once.

use std::hint::black_box;

use inlining_buys::track::Track;
use inlining_buys::{
    add_hiss, apply_gain, apply_setting, apply_setting_once, chord, clock,
    highest_left, is_seventh_held, is_usable, meter, peak, play, sawtooth,
    starts_gently, to_floats,
};

/// The same test as `is_usable`, in a crate that does not have the body of `peak`.
#[inline(never)]
fn is_usable_downstream(samples: &[f32]) -> bool {
    peak(samples) > 0.01 && peak(samples) < 1.0
}

fn main() {
    assert_eq!(clock::position(black_box(48_000 * 125)), (2, 5));

    let track = black_box(Track { samples: sawtooth() });
    assert_eq!(Some(&track.highest()), track.samples.iter().max());
    assert!(highest_left(&track) <= track.highest());

    let input = to_floats(&track.samples);
    let mut output = vec![0.0; input.len()];
    apply_gain(&input, &mut output, black_box(0.0));
    apply_setting(&mut output, black_box("0.5"));
    apply_setting_once(&mut output, black_box("2.0"));
    assert_eq!(input, output);

    let (root, keys) = black_box((60, [true; 256]));
    assert!(chord::is_held(root, &keys) && is_seventh_held(root, &keys));
    play(root, black_box(|notes| assert_eq!(notes, [60, 64, 67])));

    let mut hissing = sawtooth();
    add_hiss(black_box(&mut hissing), black_box(7));
    assert_ne!(hissing, track.samples);

    assert!(meter(&input) < peak(&input));
    assert_eq!(is_usable(&input), is_usable_downstream(&input));
    assert!(starts_gently(black_box(&input)));
}
