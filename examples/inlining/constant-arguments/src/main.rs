//! Calls every function of the library, so that the linker keeps it.

use std::hint::black_box;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use constant_arguments::by_enum::{self, Mode};
use constant_arguments::{by_char, by_key, by_name, in_memory, posterize, tone};

/// Like `tone::sdr_brightness`, but in another crate than the helper.
#[inline(never)]
fn mean_brightness(color: &[f32; 3]) -> f32 {
    tone::brightness(color, false) / 3.0
}

/// Polls through `dyn`, as an executor does.
fn poll(task: Pin<&mut dyn Future<Output = f32>>) -> Poll<f32> {
    black_box(task).poll(&mut Context::from_waker(Waker::noop()))
}

fn main() {
    let (below, above, opacity) = black_box((0.5, 0.25, 1.0));
    assert_eq!(
        by_enum::shade(below, above),
        by_enum::paint(black_box(Mode::Multiply), below, above)
    );
    assert_eq!(
        by_char::shade(below, above),
        by_char::paint(black_box('k'), below, above)
    );
    assert_eq!(
        by_name::shade(below, above),
        by_name::paint(black_box("screen"), below, above)
    );
    assert_eq!(
        by_key::shade(below, above),
        by_key::paint(black_box("lite"), below, above)
    );
    assert_eq!(
        by_enum::glow_faded(below, above, opacity),
        by_enum::paint_faded(black_box(Mode::Screen), below, above, opacity)
    );
    assert_eq!(
        by_key::shade_faded(below, above, opacity),
        by_enum::shade(below, above)
    );
    assert_eq!(
        by_char::shade(below, above),
        by_char::paint_swapped(black_box('k'), below, above)
    );
    assert_eq!(by_key::shade_unknown(below, above), above);

    let color = &black_box([below, above, opacity]);
    assert_eq!(
        tone::sdr_brightness(color),
        tone::screen_brightness(color, black_box(false))
    );
    assert_eq!(
        tone::hdr_brightness(color),
        tone::screen_brightness(color, black_box(true))
    );
    assert_eq!(tone::sdr_brightness_by_ref(color), tone::sdr_brightness(color));
    assert_eq!(mean_brightness(color), tone::sdr_brightness(color) / 3.0);
    assert_eq!(tone::raw_peak(color), tone::camera_peak(color, black_box(None)));
    assert_eq!(posterize::posterize(black_box(70), black_box(70)), (64, 64));

    let (sum, is_hdr) = (tone::sdr_brightness(color), black_box(false));
    assert_eq!(in_memory::no_string(color), sum);
    assert_eq!(in_memory::luminance(color, black_box(None)), sum);
    assert_eq!(in_memory::no_str(color), sum / 3.0);
    assert_eq!(in_memory::any_str(color, black_box(None)), sum / 3.0);
    let icon = black_box(in_memory::Screen { width: 16, height: 16, is_hdr });
    assert_eq!(in_memory::icon_light(color), in_memory::total_light(color, icon));
    assert_eq!(poll(pin!(in_memory::sdr_exposure(color))), Poll::Ready(sum));
    assert_eq!(poll(pin!(in_memory::screen_exposure(color, is_hdr))), Poll::Ready(sum));
    let contrast = in_memory::sdr_contrast(color);
    assert_eq!(in_memory::screen_contrast(color, &is_hdr), contrast);
    assert_eq!(in_memory::half_contrast(color, &is_hdr), contrast / 2.0);
}
