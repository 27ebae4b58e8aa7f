use std::rc::Rc;

// ANCHOR: gain
pub struct Gain {
    pub decibels: f32,
}

impl Gain {
    fn amplify(&self, sample: f32) -> f32 {
        sample * 10_f32.powf(self.decibels / 20.0)
    }
}

#[inline(never)]
pub fn record(gain: &Gain, input: &[f32], output: &mut Vec<f32>) {
    for &sample in input {
        output.push(gain.amplify(sample));
    }
}

#[inline(never)]
pub fn record_shared(gain: &Rc<Gain>, input: &[f32], output: &mut Vec<f32>) {
    for &sample in input {
        output.push(gain.amplify(sample));
    }
}
// ANCHOR_END: gain
