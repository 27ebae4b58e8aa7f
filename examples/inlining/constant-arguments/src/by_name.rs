use crate::modes::{burn, dodge, overlay, screen, soft_light, vivid_light};

pub fn blend(name: &str, below: f32, above: f32) -> f32 {
    match name {
        "multiply" => below * above,
        "screen" => screen(below, above),
        "overlay" => overlay(below, above),
        "hard-light" => overlay(above, below),
        "soft-light" => soft_light(below, above),
        "vivid-light" => vivid_light(below, above),
        "dodge" => dodge(below, above),
        "burn" => burn(below, above),
        "darken" => below.min(above),
        "lighten" => below.max(above),
        _ => above,
    }
}

#[inline(never)]
pub fn shade(below: f32, above: f32) -> f32 {
    blend("screen", below, above)
}

#[inline(never)]
pub fn paint(name: &str, below: f32, above: f32) -> f32 {
    blend(name, below, above)
}
