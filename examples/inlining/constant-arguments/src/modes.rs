//! The blend modes of an image editor, for one channel from 0 to 1.

pub fn screen(below: f32, above: f32) -> f32 {
    below + above - below * above
}

pub fn overlay(below: f32, above: f32) -> f32 {
    if below < 0.5 { 2.0 * below * above } else { screen(2.0 * below - 1.0, above) }
}

pub fn soft_light(below: f32, above: f32) -> f32 {
    let lifted = if above < 0.5 { below * (1.0 - below) } else { below.sqrt() - below };
    below + (2.0 * above - 1.0) * lifted
}

pub fn dodge(below: f32, above: f32) -> f32 {
    if above < 1.0 { (below / (1.0 - above)).min(1.0) } else { 1.0 }
}

pub fn burn(below: f32, above: f32) -> f32 {
    if above > 0.0 { 1.0 - ((1.0 - below) / above).min(1.0) } else { 0.0 }
}

pub fn vivid_light(below: f32, above: f32) -> f32 {
    if above < 0.5 { burn(below, 2.0 * above) } else { dodge(below, 2.0 * above - 1.0) }
}
