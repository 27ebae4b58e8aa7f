//! Calls through `dyn Effect`, with more or less of the object's origin in view.

use std::any::Any;

// ANCHOR: effect
pub trait Effect: Any {
    fn apply(&self, sample: f32) -> f32;
}

pub struct Gain(pub f32);
pub struct Limit(pub f32);

impl Effect for Gain {
    fn apply(&self, sample: f32) -> f32 {
        sample * self.0
    }
}

impl Effect for Limit {
    fn apply(&self, sample: f32) -> f32 {
        sample.min(self.0)
    }
}
// ANCHOR_END: effect

// ANCHOR: helper
#[cfg_attr(feature = "hint", inline)]
pub fn process(effect: &dyn Effect, samples: &mut [f32]) {
    for sample in samples {
        *sample = effect.apply(*sample);
    }
}

#[inline(never)]
pub fn amplify(factor: f32, samples: &mut [f32]) {
    process(&Gain(factor), samples);
}

#[inline(never)]
pub fn render(effect: &dyn Effect, samples: &mut [f32]) {
    process(effect, samples);
}
// ANCHOR_END: helper

// ANCHOR: seen
pub fn make_gain(factor: f32) -> Box<dyn Effect> {
    Box::new(Gain(factor))
}

#[inline(never)]
pub fn from_factory(factor: f32, sample: f32) -> f32 {
    make_gain(factor).apply(sample)
}

static MASTER: &(dyn Effect + Sync) = &Limit(0.9);

#[inline(never)]
pub fn from_static(sample: f32) -> f32 {
    MASTER.apply(sample)
}
// ANCHOR_END: seen

// ANCHOR: unseen
pub struct Track {
    pub effect: Box<dyn Effect>,
}

#[inline(never)]
pub fn from_field(track: &Track, sample: f32) -> f32 {
    track.effect.apply(sample)
}

#[inline(never)]
pub fn from_vec(factors: &[f32], sample: f32) -> f32 {
    let chain: Vec<_> = factors.iter().map(|&factor| make_gain(factor)).collect();
    chain.iter().fold(sample, |sample, effect| effect.apply(sample))
}

#[inline(never)]
pub fn from_choice(is_loud: bool, level: f32, sample: f32) -> f32 {
    let effect: &dyn Effect = if is_loud { &Limit(level) } else { &Gain(level) };
    effect.apply(sample)
}

#[inline(never)]
pub fn call_in_arms(is_loud: bool, level: f32, sample: f32) -> f32 {
    let apply = |effect: &dyn Effect| effect.apply(sample);
    if is_loud { apply(&Limit(level)) } else { apply(&Gain(level)) }
}
// ANCHOR_END: unseen

// ANCHOR: meter
pub trait Meter {
    fn level(&self) -> f32;
}

pub struct Peak(pub f32);

// The only impl in the program.
impl Meter for Peak {
    fn level(&self) -> f32 {
        self.0.abs()
    }
}

#[inline(never)]
pub fn headroom(meter: &dyn Meter) -> f32 {
    1.0 - meter.level()
}

#[inline(never)]
pub fn loudest(meters: &[Box<dyn Meter>]) -> f32 {
    meters.iter().map(|meter| meter.level()).fold(0.0, f32::max)
}
// ANCHOR_END: meter

// ANCHOR: guarded
#[inline(never)]
pub fn render_guarded(effect: &dyn Effect, samples: &mut [f32]) {
    match (effect as &dyn Any).downcast_ref::<Gain>() {
        Some(gain) => {
            samples.iter_mut().for_each(|sample| *sample = gain.apply(*sample))
        }
        None => process(effect, samples),
    }
}
// ANCHOR_END: guarded

#[inline(never)]
pub fn render_guarded_inside(effect: &dyn Effect, samples: &mut [f32]) {
    for sample in samples {
        *sample = match (effect as &dyn Any).downcast_ref::<Gain>() {
            Some(gain) => gain.apply(*sample),
            None => effect.apply(*sample),
        };
    }
}

// ANCHOR: slot
pub enum Slot {
    Gain(Gain),
    Other(Box<dyn Effect>),
}

#[inline(never)]
pub fn render_slot(slot: &Slot, samples: &mut [f32]) {
    for sample in samples {
        *sample = match slot {
            Slot::Gain(gain) => gain.apply(*sample),
            Slot::Other(effect) => effect.apply(*sample),
        };
    }
}
// ANCHOR_END: slot
