//! Generic functions of three sizes, for another crate to instantiate.

// ANCHOR: library
#[cfg_attr(feature = "hint", inline)]
pub fn newest<T: Copy>(samples: &[T]) -> T {
    *samples.last().expect("no samples")
}

#[cfg_attr(feature = "hint", inline)]
pub fn is_rising<T: PartialOrd>(samples: &[T]) -> bool {
    samples.windows(2).all(|pair| pair[0] < pair[1])
}
// ANCHOR_END: library

#[cfg_attr(feature = "hint", inline)]
pub fn sparkline<T: Copy + Into<f64>>(samples: &[T]) -> String {
    let values = samples.iter().map(|&sample| sample.into());
    let low = values.clone().fold(f64::INFINITY, f64::min);
    let high = values.clone().fold(f64::NEG_INFINITY, f64::max);
    let mut line = String::new();
    for value in values {
        let level = ((value - low) / (high - low) * 3.0) as usize;
        line.push(['▁', '▃', '▅', '▇'][level]);
    }
    line
}
