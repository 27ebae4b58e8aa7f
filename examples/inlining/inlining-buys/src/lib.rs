//! Audio code around small helpers, which the feature `keep-calls` keeps out of line.

pub mod clock {
    // ANCHOR: clock
    #[cfg_attr(feature = "keep-calls", inline(never))]
    fn split(count: u32, unit: u32) -> (u32, u32) {
        (count / unit, count % unit)
    }

    #[inline(never)]
    pub fn position(samples: u32) -> (u32, u32) {
        let (seconds, _) = split(samples, 48_000);
        split(seconds, 60)
    }
    // ANCHOR_END: clock
}

pub mod track {
    // ANCHOR: track
    pub struct Track {
        pub samples: Vec<i16>,
    }

    impl Track {
        #[cfg_attr(feature = "keep-calls", inline(never))]
        pub(crate) fn sample(&self, index: usize) -> i16 {
            self.samples[index]
        }

        #[inline(never)]
        pub fn highest(&self) -> i16 {
            let mut highest = i16::MIN;
            for index in 0..self.samples.len() {
                highest = highest.max(self.sample(index));
            }
            highest
        }
    }
    // ANCHOR_END: track
}

// ANCHOR: left
#[inline(never)]
pub fn highest_left(stereo: &track::Track) -> i16 {
    let mut highest = i16::MIN;
    for index in (0..stereo.samples.len()).step_by(2) {
        highest = highest.max(stereo.sample(index));
    }
    highest
}
// ANCHOR_END: left

// ANCHOR: gain
#[cfg_attr(feature = "keep-calls", inline(never))]
fn amplify(sample: f32, decibels: f32) -> f32 {
    sample * 10_f32.powf(decibels / 20.0)
}

#[inline(never)]
pub fn apply_gain(input: &[f32], output: &mut [f32], decibels: f32) {
    for (to, &from) in output.iter_mut().zip(input) {
        *to = amplify(from, decibels);
    }
}
// ANCHOR_END: gain

// ANCHOR: setting
fn scale(sample: f32, setting: &str) -> f32 {
    sample * setting.parse().unwrap_or(1.0)
}

#[inline(never)]
pub fn apply_setting(samples: &mut [f32], setting: &str) {
    for sample in samples {
        *sample = scale(*sample, setting);
    }
}

#[inline(never)]
pub fn apply_setting_once(samples: &mut [f32], setting: &str) {
    let factor = setting.parse().unwrap_or(1.0);
    for sample in samples {
        *sample *= factor;
    }
}
// ANCHOR_END: setting

pub mod chord {
    // ANCHOR: chord
    #[cfg_attr(feature = "keep-calls", inline(never))]
    pub(crate) fn major(root: u8) -> Vec<u8> {
        vec![root, root + 4, root + 7]
    }

    #[inline(never)]
    pub fn is_held(root: u8, keys: &[bool; 256]) -> bool {
        major(root).iter().all(|&note| keys[usize::from(note)])
    }
    // ANCHOR_END: chord
}

// ANCHOR: kept
#[inline(never)]
pub fn play(root: u8, send: fn(&[u8])) {
    send(&chord::major(root));
}

#[inline(never)]
pub fn is_seventh_held(root: u8, keys: &[bool; 256]) -> bool {
    let mut notes = chord::major(root);
    notes.push(root + 10);
    notes.iter().all(|&note| keys[usize::from(note)])
}
// ANCHOR_END: kept

// ANCHOR: noise
struct Noise(u64, u64);

impl Noise {
    #[cfg_attr(feature = "keep-calls", inline(never))]
    fn next(&mut self) -> i16 {
        self.0 = self.0.rotate_left(24) ^ self.1;
        self.1 = self.1.wrapping_add(self.0);
        (self.1 >> 48) as i16
    }
}

#[inline(never)]
pub fn add_hiss(samples: &mut [i16], seed: u64) {
    let mut noise = Noise(seed, !seed);
    for sample in samples {
        *sample = sample.saturating_add(noise.next() >> 8);
    }
}
// ANCHOR_END: noise

// ANCHOR: meter
#[cfg_attr(feature = "keep-calls", inline(never))]
fn follow(level: f32, sample: f32) -> f32 {
    level + 0.01 * (sample.abs() - level)
}

#[inline(never)]
pub fn meter(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |level, &sample| follow(level, sample))
}
// ANCHOR_END: meter

// ANCHOR: pure
#[inline(never)]
pub fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

#[inline(never)]
pub fn is_usable(samples: &[f32]) -> bool {
    peak(samples) > 0.01 && peak(samples) < 1.0
}
// ANCHOR_END: pure

#[inline(never)]
pub fn attack(samples: &[f32]) -> f32 {
    samples[1] - samples[0]
}

#[inline(never)]
pub fn starts_gently(samples: &[f32]) -> bool {
    attack(samples) > 0.0 && attack(samples) < 0.1
}

/// A rising ramp that wraps around, the same on every run.
pub fn sawtooth() -> Vec<i16> {
    (0..4096_i16).map(|step| step.wrapping_mul(331)).collect()
}

pub fn to_floats(samples: &[i16]) -> Vec<f32> {
    samples.iter().map(|&sample| f32::from(sample) / 65_536.0).collect()
}
