use crate::modes::{burn, dodge, overlay, screen, soft_light, vivid_light};

// ANCHOR: mode
#[derive(Clone, Copy)]
pub enum Mode {
    Multiply,
    Screen,
    Overlay,
    HardLight,
    SoftLight,
    VividLight,
    Dodge,
    Burn,
    Darken,
    Lighten,
}
// ANCHOR_END: mode

// ANCHOR: blend
pub fn blend(mode: Mode, below: f32, above: f32) -> f32 {
    match mode {
        Mode::Multiply => below * above,
        Mode::Screen => screen(below, above),
        Mode::Overlay => overlay(below, above),
        Mode::HardLight => overlay(above, below),
        Mode::SoftLight => soft_light(below, above),
        Mode::VividLight => vivid_light(below, above),
        Mode::Dodge => dodge(below, above),
        Mode::Burn => burn(below, above),
        Mode::Darken => below.min(above),
        Mode::Lighten => below.max(above),
    }
}

#[inline(never)]
pub fn shade(below: f32, above: f32) -> f32 {
    blend(Mode::Multiply, below, above)
}

#[inline(never)]
pub fn paint(mode: Mode, below: f32, above: f32) -> f32 {
    blend(mode, below, above)
}
// ANCHOR_END: blend

// ANCHOR: chain
pub fn fade(mode: Mode, below: f32, above: f32, opacity: f32) -> f32 {
    below + (blend(mode, below, above) - below) * opacity
}

#[inline(never)]
pub fn glow_faded(below: f32, above: f32, opacity: f32) -> f32 {
    fade(Mode::Screen, below, above, opacity)
}
// ANCHOR_END: chain

#[inline(never)]
pub fn paint_faded(mode: Mode, below: f32, above: f32, opacity: f32) -> f32 {
    fade(mode, below, above, opacity)
}
