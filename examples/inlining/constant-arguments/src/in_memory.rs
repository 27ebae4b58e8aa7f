//! Helpers whose deciding argument reaches them through memory, and one twin in registers.

use crate::tone::{Color, hdr_curve};

// ANCHOR: profile
pub fn luminance(&[red, green, blue]: &Color, profile: Option<String>) -> f32 {
    match profile.as_deref() {
        None => red + green + blue,
        Some("gray") => hdr_curve(green),
        Some(_) => hdr_curve(red) + hdr_curve(green) + hdr_curve(blue),
    }
}
// ANCHOR_END: profile

pub fn luminance_by_str(&[red, green, blue]: &Color, profile: Option<&str>) -> f32 {
    match profile {
        None => red + green + blue,
        Some("gray") => hdr_curve(green),
        Some(_) => hdr_curve(red) + hdr_curve(green) + hdr_curve(blue),
    }
}

#[inline(never)]
pub fn no_string(color: &Color) -> f32 {
    luminance(color, None)
}

#[inline(never)]
pub fn no_str(color: &Color) -> f32 {
    luminance_by_str(color, None) / 3.0
}

#[inline(never)]
pub fn any_str(color: &Color, profile: Option<&str>) -> f32 {
    luminance_by_str(color, profile) / 3.0
}

pub struct Screen {
    pub width: usize,
    pub height: usize,
    pub is_hdr: bool,
}

pub fn total_light(&[red, green, blue]: &Color, screen: Screen) -> f32 {
    let light = if screen.is_hdr {
        hdr_curve(red) + hdr_curve(green) + hdr_curve(blue)
    } else {
        red + green + blue
    };
    light * (screen.width * screen.height) as f32
}

#[inline(never)]
pub fn icon_light(color: &Color) -> f32 {
    total_light(color, Screen { width: 16, height: 16, is_hdr: false })
}

pub async fn exposure(&[red, green, blue]: &Color, is_hdr: bool) -> f32 {
    if is_hdr {
        hdr_curve(red) + hdr_curve(green) + hdr_curve(blue)
    } else {
        red + green + blue
    }
}

pub async fn sdr_exposure(color: &Color) -> f32 {
    exposure(color, false).await
}

pub async fn screen_exposure(color: &Color, is_hdr: bool) -> f32 {
    exposure(color, is_hdr).await
}

fn contrast(&[red, green, blue]: &Color, is_hdr: &bool) -> f32 {
    if *is_hdr {
        hdr_curve(red) - hdr_curve(green) - hdr_curve(blue)
    } else {
        red - green - blue
    }
}

#[inline(never)]
pub fn sdr_contrast(color: &Color) -> f32 {
    contrast(color, &false)
}

#[inline(never)]
pub fn screen_contrast(color: &Color, is_hdr: &bool) -> f32 {
    contrast(color, is_hdr)
}

#[inline(never)]
pub fn half_contrast(color: &Color, is_hdr: &bool) -> f32 {
    contrast(color, is_hdr) / 2.0
}
