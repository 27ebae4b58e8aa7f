//! One helper that slices a video frame, with its choices fixed in several ways.

use std::hint::black_box;
use std::panic::{self, catch_unwind};

use video_planes::{Frame, Plane, mean_of};

mod by_always;
mod by_argument;
mod by_closure;
mod by_const;
mod by_hint;
mod by_if_const;
mod by_import;
mod by_macro;
mod by_marker;

struct Variant {
    name: &'static str,
    pixel: fn(&Frame, usize, usize) -> [u8; 3],
    pack: fn(&Frame, &mut [[u8; 3]]),
    average: fn(&Frame) -> [u8; 3],
}

macro_rules! variants {
    ($($module:ident)*) => {
        [$(Variant {
            name: stringify!($module),
            pixel: $module::pixel,
            pack: $module::pack,
            average: $module::average,
        }),*]
    };
}

fn main() {
    let variants = black_box(variants! {
        by_argument by_always by_const by_if_const
        by_marker by_closure by_macro by_import by_hint
    });
    let mut args = std::env::args().skip(1);
    let (task, name) = (args.next(), args.next().unwrap_or_default());
    // Checking the variant that is being measured would add to its count.
    variants.iter().filter(|variant| variant.name != name).for_each(check);
    let Some(task) = task else { return };

    let variant = variants.iter().find(|variant| variant.name == name);
    let variant = variant.expect("no such variant");
    let (width, height) = (640, 360);
    let frame = Frame { width, height, data: vec![7; width * height * 3 / 2] };
    if task == "pixel" {
        assert_eq!((variant.pixel)(&frame, 320, 180), [7; 3]);
    } else {
        assert_eq!(task, "pack", "no such task");
        let mut out = vec![[0; 3]; width * height];
        (variant.pack)(&frame, &mut out);
        assert_eq!(out.last(), Some(&[7; 3]));
    }
}

/// Odd sides, so that the color planes have to round up.
fn check(variant: &Variant) {
    let frame = Frame { width: 3, height: 3, data: (0..17).collect() };
    #[rustfmt::skip]
    let expected = [
        [0, 9, 13], [1, 9, 13], [2, 10, 14],
        [3, 9, 13], [4, 9, 13], [5, 10, 14],
        [6, 11, 15], [7, 11, 15], [8, 12, 16],
    ];
    let mut packed = [[0; 3]; 9];
    (variant.pack)(&frame, &mut packed);
    assert_eq!(packed, expected, "{}", variant.name);
    for (at, expected) in expected.into_iter().enumerate() {
        assert_eq!((variant.pixel)(&frame, at % 3, at / 3), expected);
    }
    assert_eq!((variant.average)(&frame), [4, 10, 14]);
    assert_eq!(mean_of(&frame, Plane::V, None, false), 14);

    if cfg!(panic = "abort") {
        return;
    }
    // Row 3 is still inside the buffer, so only the helper's own check can refuse it.
    let report = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outside = catch_unwind(|| (variant.pixel)(&frame, 0, 3));
    panic::set_hook(report);
    assert!(outside.is_err(), "{} read past the plane", variant.name);
}
