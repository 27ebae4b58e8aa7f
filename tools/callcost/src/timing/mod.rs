//! Wall-clock times, in the form that is committed as `timings.toml`. They never decide a test.

mod runs;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use runs::{Interval, Runs, Variant};

/// Format 1 has only the summaries, from one run that timed nothing twice.
const SUMMARIES: u32 = 1;
const FORMAT: u32 = 2;

/// The command that rewrites recorded times.
pub const BENCH: &str = "cargo xtask bench";

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Timings {
    format: u32,
    pub machine: String,
    pub rustc: String,
    pub command: String,
    /// A summary of each chart. Format 2 derives it from the runs, and does not store it.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub chart: BTreeMap<String, Chart>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    runs: BTreeMap<String, Runs>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Chart {
    /// What one sample is the time of.
    pub method: String,
    pub point: Vec<Point>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Point {
    pub series: String,
    /// Empty in a chart that has one point for each series.
    pub column: String,
    pub samples: usize,
    /// The lower quartile, the median and the upper quartile.
    pub nanoseconds: [f64; 3],
}

impl Point {
    /// Absent if there are no samples.
    pub fn summarize(series: &str, column: &str, mut nanoseconds: Vec<f64>) -> Option<Self> {
        nanoseconds.sort_by(f64::total_cmp);
        let last = nanoseconds.len().checked_sub(1)?;
        let quartile = |n: usize| (nanoseconds[(last * n + 2) / 4] * 1e4).round() / 1e4;
        let (series, column) = (series.to_owned(), column.to_owned());
        Some(Self {
            series,
            column,
            samples: nanoseconds.len(),
            nanoseconds: [1, 2, 3].map(quartile),
        })
    }

    pub fn median(&self) -> f64 {
        self.nanoseconds[1]
    }
}

impl Timings {
    pub fn new(
        machine: String,
        rustc: String,
        command: String,
        chart: BTreeMap<String, Chart>,
    ) -> Self {
        Self { format: SUMMARIES, machine, rustc, command, chart, runs: BTreeMap::new() }
    }

    pub fn of_runs(
        machine: String,
        rustc: String,
        command: String,
        runs: BTreeMap<String, Runs>,
    ) -> Self {
        let chart = runs.iter().map(|(id, runs)| (id.clone(), runs.to_chart())).collect();
        Self { format: FORMAT, machine, rustc, command, chart, runs }
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let timings: Self = toml::from_str(text).map_err(|error| error.to_string())?;
        if timings.format == SUMMARIES {
            return Ok(timings);
        }
        crate::require_format(timings.format, FORMAT)?;
        if let Some((id, _)) = timings.runs.iter().find(|(_, runs)| !runs.is_whole()) {
            return Err(format!("chart `{id}` lacks a time for some run"));
        }
        Ok(Self::of_runs(timings.machine, timings.rustc, timings.command, timings.runs))
    }

    pub fn to_toml(&self) -> Result<String, toml::ser::Error> {
        let mut stored = self.clone();
        if self.format == FORMAT {
            stored.chart.clear();
        }
        Ok(format!("# Recorded by `{BENCH}`. Do not edit.\n{}", toml::to_string(&stored)?))
    }

    /// The runs behind a chart.
    pub fn runs(&self, id: &str) -> Option<Runs> {
        self.runs.get(id).cloned().or_else(|| self.chart.get(id).map(Runs::of_chart))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slow_sample_moves_neither_median_nor_quartiles() {
        let point = Point::summarize("dyn", "", vec![900.0, 2.0, 4.0, 1.0, 3.0]).unwrap();
        assert_eq!((point.samples, point.nanoseconds), (5, [2.0, 3.0, 4.0]));
        assert_eq!(Point::summarize("dyn", "", Vec::new()), None);
    }

    #[test]
    fn a_file_of_format_1_opens_whole_and_is_written_back_unchanged() {
        let text = include_str!("../../tests/fixtures/released/timings.toml");
        let timings = Timings::parse(text).unwrap();
        assert_eq!(timings.to_toml().unwrap(), text);
        let (runs, chart) = (timings.runs("branch-order").unwrap(), &timings.chart["branch-order"]);
        assert_eq!(runs.variant[1].nanoseconds, [chart.point[1].median()]);
        assert_eq!(runs.noise(), None);
    }

    #[test]
    fn runs_are_stored_without_their_summary_and_must_be_whole() {
        let variant = Variant {
            series: "dyn".into(),
            column: String::new(),
            nanoseconds: vec![3.0, 1.0, 2.0],
        };
        let runs =
            Runs { method: "Time".into(), again: vec![3.0, 1.5, 2.0], variant: vec![variant] };
        let timings =
            Timings::of_runs("a".into(), "b".into(), "c".into(), [("sum".into(), runs)].into());
        let text = timings.to_toml().unwrap();
        assert!(!text.contains("chart"));
        assert_eq!(Timings::parse(&text).as_ref(), Ok(&timings));
        assert_eq!(timings.chart["sum"].point[0].median(), 2.0);
        assert!(Timings::parse(&text.replace("1.5, ", "")).unwrap_err().contains("lacks a time"));
    }
}
