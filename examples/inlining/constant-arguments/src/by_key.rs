use crate::modes::{burn, dodge, overlay, screen, soft_light, vivid_light};

// ANCHOR: blend
#[cfg_attr(feature = "force-helper", inline(always))]
pub fn blend(key: &str, below: f32, above: f32) -> f32 {
    match key {
        "mul " => below * above,
        "scrn" => screen(below, above),
        "over" => overlay(below, above),
        "hLit" => overlay(above, below),
        "sLit" => soft_light(below, above),
        "vLit" => vivid_light(below, above),
        "div " => dodge(below, above),
        "idiv" => burn(below, above),
        "dark" => below.min(above),
        "lite" => below.max(above),
        _ => above,
    }
}
// ANCHOR_END: blend

#[inline(never)]
pub fn shade(below: f32, above: f32) -> f32 {
    blend("lite", below, above)
}

#[inline(never)]
pub fn shade_unknown(below: f32, above: f32) -> f32 {
    blend("light", below, above)
}

#[inline(never)]
pub fn paint(key: &str, below: f32, above: f32) -> f32 {
    blend(key, below, above)
}

// ANCHOR: chain
#[cfg_attr(feature = "force-middle", inline(always))]
pub fn fade(key: &str, below: f32, above: f32, opacity: f32) -> f32 {
    below + (blend(key, below, above) - below) * opacity
}

#[inline(never)]
pub fn shade_faded(below: f32, above: f32, opacity: f32) -> f32 {
    fade("mul ", below, above, opacity)
}
// ANCHOR_END: chain
