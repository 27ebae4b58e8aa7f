//! Measured values, and what an author expects of them.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::is_slug;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a whole number from 0 up, or a string")]
pub enum Value {
    Count(u64),
    Text(String),
}

impl Value {
    /// A count if it reads as one that TOML can store, and text otherwise.
    pub fn of_text(text: &str) -> Self {
        let text = text.trim();
        let count = text.parse::<i64>().ok().and_then(|number| u64::try_from(number).ok());
        count.map_or_else(|| Self::Text(text.to_owned()), Self::Count)
    }

    pub fn count(&self) -> Option<u64> {
        match self {
            Self::Count(count) => Some(*count),
            Self::Text(_) => None,
        }
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => count.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// `3`, `">= 1"`, `"10..=20"`, `"< 0.5 * generic"`, `"= generic"`, or a text such as `"E0038"`.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(from = "Value")]
pub struct Expectation {
    written: String,
    /// Absent when the expectation is a text to be matched exactly.
    range: Option<Range>,
    /// The case whose value the range is a multiple of.
    baseline: Option<String>,
}

/// Both ends are included.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Range(f64, f64);

impl Range {
    fn parse(text: &str) -> Option<Self> {
        let number = |text: &str| text.trim().parse::<f64>().ok().filter(|n| n.is_finite());
        if let Some((low, high)) = text.split_once("..=") {
            return Some(Self(number(low)?, number(high)?));
        }
        let (operator, bound) = split_operator(text);
        let bound = number(bound)?;
        match operator {
            "" | "=" => Some(Self(bound, bound)),
            "<" => Some(Self(0.0, bound.next_down())),
            "<=" => Some(Self(0.0, bound)),
            ">" => Some(Self(bound.next_up(), f64::INFINITY)),
            ">=" => Some(Self(bound, f64::INFINITY)),
            _ => None,
        }
    }

    fn contains(self, number: f64) -> bool {
        (self.0..=self.1).contains(&number)
    }
}

fn split_operator(text: &str) -> (&str, &str) {
    let operand = text.trim_start_matches(['<', '>', '=']);
    (&text[..text.len() - operand.len()], operand.trim())
}

impl From<Value> for Expectation {
    fn from(value: Value) -> Self {
        let written = value.to_string();
        let (range, baseline) = match (written.split_once('*'), split_operator(&written)) {
            (Some((factor, case)), _) => (Range::parse(factor), Some(case.trim())),
            (None, (operator, case)) if !operator.is_empty() && is_slug(case) => {
                (Range::parse(&format!("{operator}1")), Some(case))
            }
            _ => (Range::parse(&written), None),
        };
        let baseline = range.and(baseline).map(str::to_owned);
        Self { written, range, baseline }
    }
}

impl Expectation {
    pub fn baseline(&self) -> Option<&str> {
        self.baseline.as_deref()
    }

    pub fn is_numeric(&self) -> bool {
        self.range.is_some()
    }

    /// `baseline` is the value of the case that [`Self::baseline`] names.
    pub fn is_met_by(&self, found: &Value, baseline: Option<&Value>) -> bool {
        let Some(range) = self.range else { return self.written == found.to_string() };
        let unit = if self.baseline.is_some() { baseline.and_then(Value::count) } else { Some(1) };
        match (found.count(), unit) {
            (Some(0), Some(0)) => range.contains(1.0),
            (Some(count), Some(unit)) => range.contains(count as f64 / unit as f64),
            _ => false,
        }
    }

    /// Whether this rules out the value of its own baseline.
    pub(super) fn departs_from_baseline(&self) -> bool {
        self.baseline.is_some() && self.range.is_some_and(|range| !range.contains(1.0))
    }

    /// Whether some value would not meet it.
    pub(super) fn can_fail(&self) -> bool {
        self.range.is_none_or(|range| !range.contains(0.0) || range.1.is_finite())
    }

    /// Whether no value could meet both expectations.
    pub(super) fn excludes(&self, other: &Self) -> bool {
        match (self.range, other.range) {
            (Some(a), Some(b)) => self.baseline == other.baseline && (a.1 < b.0 || b.1 < a.0),
            _ => self.written != other.written,
        }
    }
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn expect(text: &str) -> Expectation {
        Value::Text(text.to_owned()).into()
    }

    fn accepted(text: &str, baseline: u64) -> Vec<u64> {
        let met =
            |&n: &u64| expect(text).is_met_by(&Value::Count(n), Some(&Value::Count(baseline)));
        (0..6).filter(met).collect()
    }

    #[test]
    fn bounds_are_exact() {
        assert_eq!(accepted("2", 9), [2]);
        assert_eq!(accepted("< 2", 9), [0, 1]);
        assert_eq!(accepted("<= 2", 9), [0, 1, 2]);
        assert_eq!(accepted("> 3", 9), [4, 5]);
        assert_eq!(accepted(">= 3", 9), [3, 4, 5]);
        assert_eq!(accepted("1..=3", 9), [1, 2, 3]);
    }

    #[test]
    fn a_ratio_scales_with_its_baseline() {
        assert_eq!(accepted("< 0.5 * plain", 4), [0, 1]);
        assert_eq!(accepted("= plain", 4), [4]);
        assert_eq!(accepted("> plain", 4), [5]);
        assert_eq!(accepted(">= 2 * plain", 0), [1, 2, 3, 4, 5]);
    }

    #[test]
    fn anything_else_is_text() {
        for text in ["E0038", "<script>", "<T as Trait>::f", "a * b", "inf"] {
            assert!(!expect(text).is_numeric(), "{text}");
            assert!(expect(text).is_met_by(&Value::Text(text.to_owned()), None));
            assert!(!expect(text).is_met_by(&Value::Text("other".to_owned()), None));
        }
    }
}
