use std::fmt::Write;
use std::sync::OnceLock;

pub trait Effect {
    fn apply(&self, sample: f32) -> f32;
    fn log(&self, out: &mut String);
}

pub struct Gain(pub f32);

impl Effect for Gain {
    #[inline]
    fn apply(&self, sample: f32) -> f32 {
        sample * self.0
    }

    #[inline]
    fn log(&self, out: &mut String) {
        write!(out, "gain {}", self.0).unwrap();
    }
}

// ANCHOR: helpers
#[inline]
pub fn rank(effect: &dyn Effect, samples: &mut [f32]) {
    samples.sort_by(|&a, &b| effect.apply(a).total_cmp(&effect.apply(b)));
}
// ANCHOR_END: helpers

#[inline]
pub fn rank_generic(effect: &impl Effect, samples: &mut [f32]) {
    samples.sort_by(|&a, &b| effect.apply(a).total_cmp(&effect.apply(b)));
}

#[inline(never)]
pub fn boxed_apply(factor: f32, sample: f32) -> f32 {
    let effect: Box<dyn Effect> = Box::new(Gain(factor));
    effect.apply(sample)
}

#[inline(never)]
pub fn boxed_log(factor: f32, out: &mut String) {
    let effect: Box<dyn Effect> = Box::new(Gain(factor));
    effect.log(out);
}

#[inline(never)]
pub fn from_once_lock(sample: f32) -> f32 {
    static MASTER: OnceLock<Box<dyn Effect + Send + Sync>> = OnceLock::new();
    MASTER.get_or_init(|| Box::new(Gain(0.5))).apply(sample)
}

#[inline(never)]
pub fn headroom(effect: &dyn Effect) -> f32 {
    1.0 - effect.apply(1.0)
}

#[inline(never)]
pub fn boost(effect: &dyn Effect) -> f32 {
    effect.apply(2.0) - 2.0
}

#[inline(never)]
pub fn boost_from_library(factor: f32) -> f32 {
    boost(&Gain(factor))
}
