use crate::modes::{burn, dodge, overlay, screen, soft_light, vivid_light};

pub fn blend(key: char, below: f32, above: f32) -> f32 {
    match key {
        'm' => below * above,
        's' => screen(below, above),
        'o' => overlay(below, above),
        'h' => overlay(above, below),
        'f' => soft_light(below, above),
        'v' => vivid_light(below, above),
        'd' => dodge(below, above),
        'b' => burn(below, above),
        'k' => below.min(above),
        'l' => below.max(above),
        _ => above,
    }
}

#[inline(never)]
pub fn shade(below: f32, above: f32) -> f32 {
    blend('k', below, above)
}

#[inline(never)]
pub fn paint(key: char, below: f32, above: f32) -> f32 {
    blend(key, below, above)
}

/// A second caller, because a function with only one is inlined far more readily.
#[inline(never)]
pub fn paint_swapped(key: char, below: f32, above: f32) -> f32 {
    blend(key, above, below)
}
