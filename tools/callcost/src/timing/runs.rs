//! The times of each run behind a chart, and which ratios between them stand out from the noise.

use serde::{Deserialize, Serialize};

use super::{Chart, Point};

/// Taken for a chart that timed nothing twice: how far apart equal work has been recorded that way.
const UNMEASURED_NOISE: f64 = 1.25;
/// Two timings of one variant that happen to agree do not make a smaller difference real.
const LEAST_NOISE: f64 = 1.025;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Runs {
    /// What is timed, and what sets one run apart from the next.
    pub method: String,
    /// The first variant, timed a second time in each run.
    pub again: Vec<f64>,
    pub variant: Vec<Variant>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Variant {
    pub series: String,
    /// Empty in a chart that has one variant for each series.
    pub column: String,
    /// One time for each run.
    pub nanoseconds: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval {
    pub lowest: f64,
    pub median: f64,
    pub highest: f64,
}

impl Interval {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut values: Vec<f64> = values.collect();
        values.sort_by(f64::total_cmp);
        let at = |index: usize| values.get(index).copied().unwrap_or(f64::NAN);
        let last = values.len().saturating_sub(1);
        Self {
            lowest: at(0),
            median: at(last / 2).midpoint(at(last.div_ceil(2))),
            highest: at(last),
        }
    }
}

impl Variant {
    pub fn interval(&self) -> Interval {
        Interval::of(self.nanoseconds.iter().copied())
    }

    /// Taken run by run, because variants that took turns met the same machine.
    pub fn ratio_to(&self, baseline: &Self) -> Interval {
        Interval::of(self.nanoseconds.iter().zip(&baseline.nanoseconds).map(|(a, b)| a / b))
    }
}

impl Runs {
    /// A chart of format 1 is a single run.
    pub(super) fn of_chart(chart: &Chart) -> Self {
        let variant = chart.point.iter().map(|point| Variant {
            series: point.series.clone(),
            column: point.column.clone(),
            nanoseconds: vec![point.median()],
        });
        Self { method: chart.method.clone(), again: Vec::new(), variant: variant.collect() }
    }

    pub(super) fn to_chart(&self) -> Chart {
        let point = self.variant.iter().filter_map(|variant| {
            Point::summarize(&variant.series, &variant.column, variant.nanoseconds.clone())
        });
        Chart { method: self.method.clone(), point: point.collect() }
    }

    /// Whether every variant has a time for every run.
    pub fn is_whole(&self) -> bool {
        let is_whole = |times: &[f64]| {
            times.len() == self.again.len()
                && times.iter().all(|time| time.is_normal() && *time > 0.0)
        };
        let mut lists =
            self.variant.iter().map(|variant| &variant.nanoseconds).chain([&self.again]);
        !self.again.is_empty() && !self.variant.is_empty() && lists.all(|times| is_whole(times))
    }

    /// The largest factor between the two timings of the first variant in any run.
    pub fn noise(&self) -> Option<f64> {
        let pairs = self.again.iter().zip(&self.variant.first()?.nanoseconds);
        pairs.map(|(a, b)| (a / b).max(b / a)).max_by(f64::total_cmp)
    }

    /// Whether every run puts the same variant ahead, typically by twice the noise or more.
    pub fn stands_out(&self, ratio: Interval) -> bool {
        let margin = self.noise().unwrap_or(UNMEASURED_NOISE).max(LEAST_NOISE).powi(2);
        ratio.lowest > 1.0 && ratio.median > margin
            || ratio.highest < 1.0 && ratio.median < 1.0 / margin
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stands_out(again: &[f64], other: [f64; 3]) -> [bool; 2] {
        let variant = |times: [f64; 3]| Variant {
            series: String::new(),
            column: String::new(),
            nanoseconds: times.into(),
        };
        // The machine is twice as slow in the last run.
        let (first, other) = (variant([10.0, 10.0, 20.0]), variant(other));
        let runs =
            Runs { method: String::new(), again: again.into(), variant: vec![first.clone()] };
        [other.ratio_to(&first), first.ratio_to(&other)].map(|ratio| runs.stands_out(ratio))
    }

    #[test]
    fn a_ratio_must_beat_the_noise_and_keep_its_direction() {
        let (quiet, noisy) = ([10.0, 10.1, 20.0], [10.0, 12.0, 20.0]);
        assert_eq!(stands_out(&quiet, [13.0, 13.0, 26.0]), [true; 2]);
        assert_eq!(stands_out(&noisy, [13.0, 13.0, 26.0]), [false; 2]);
        assert_eq!(stands_out(&quiet, [30.0, 9.0, 60.0]), [false; 2]);
        assert_eq!(stands_out(&quiet, [10.3, 10.3, 20.6]), [false; 2]);
    }

    #[test]
    fn without_a_second_timing_only_a_large_ratio_stands_out() {
        assert_eq!(stands_out(&[], [13.0, 13.0, 26.0]), [false; 2]);
        assert_eq!(stands_out(&[], [20.0, 20.0, 40.0]), [true; 2]);
    }
}
