//! Helpers with one cheap path and one expensive path.

// ANCHOR: curve
pub type Color = [f32; 3];

pub(crate) fn hdr_curve(level: f32) -> f32 {
    let exposed = level.max(0.0).ln_1p().exp2() - 1.0;
    let toe = (exposed * 12.0).tanh() * exposed.cbrt();
    let shoulder = (exposed / (1.0 + exposed)).powf(0.8);
    let light = (0.2 * toe + 0.8 * shoulder).powf(0.159);
    ((0.836 + 18.85 * light) / (1.0 + 18.69 * light)).powf(78.84)
}
// ANCHOR_END: curve

// ANCHOR: brightness
#[cfg_attr(feature = "export-body", inline)]
pub fn brightness(&[red, green, blue]: &Color, is_hdr: bool) -> f32 {
    if is_hdr {
        hdr_curve(red) + hdr_curve(green) + hdr_curve(blue)
    } else {
        red + green + blue
    }
}
// ANCHOR_END: brightness

pub fn peak(&[red, green, blue]: &Color, gain: Option<f32>) -> f32 {
    match gain {
        Some(gain) => hdr_curve(red * gain)
            .max(hdr_curve(green * gain))
            .max(hdr_curve(blue * gain)),
        None => red.max(green).max(blue),
    }
}

#[inline(never)]
pub fn sdr_brightness(color: &Color) -> f32 {
    brightness(color, false)
}

#[inline(never)]
pub fn hdr_brightness(color: &Color) -> f32 {
    brightness(color, true)
}

#[inline(never)]
pub fn screen_brightness(color: &Color, is_hdr: bool) -> f32 {
    brightness(color, is_hdr)
}

#[inline(never)]
pub fn raw_peak(color: &Color) -> f32 {
    peak(color, None)
}

#[inline(never)]
pub fn camera_peak(color: &Color, gain: Option<f32>) -> f32 {
    peak(color, gain)
}

pub fn brightness_by_ref(&[red, green, blue]: &Color, is_hdr: &bool) -> f32 {
    if *is_hdr {
        hdr_curve(red) + hdr_curve(green) + hdr_curve(blue)
    } else {
        red + green + blue
    }
}

#[inline(never)]
pub fn sdr_brightness_by_ref(color: &Color) -> f32 {
    brightness_by_ref(color, &false)
}
