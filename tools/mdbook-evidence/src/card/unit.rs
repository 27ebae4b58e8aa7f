//! Says what a figure counts.

use anyhow::{Result, bail};
use callcost::claim::{Claim, CodeFeature, CopyCount, Measure, RemarkField, Value};
use callcost::verdict::Verdict;

use crate::html::{self, distinct, escape};

/// The unit that the page gives, if any. Otherwise each measure has its own.
#[derive(Clone, Copy)]
pub struct Unit<'a>(Option<&'a str>);

impl<'a> Unit<'a> {
    /// Only the author knows what a number that the example printed is.
    pub fn new(given: Option<&'a str>, verdict: Verdict<'_>) -> Result<Self> {
        let is_bare = |(case, finding): (&callcost::claim::Case, &callcost::evidence::Finding)| {
            matches!(case.measure, Measure::Output { .. })
                && finding.found.count().is_some()
                && !verdict.claim.legend.contains_key(&finding.found.to_string())
        };
        if given.is_none() && verdict.cases().any(is_bare) {
            bail!(
                "the figures of `{0}` need a unit; add it as in `{{{{#claim {0}; allocations}}}}`",
                verdict.claim.id
            );
        }
        Ok(Self(given))
    }

    /// A value as HTML, with its unit if it is a number.
    pub fn figure(self, measure: &Measure, value: &Value) -> String {
        let Some(count) = value.count() else { return html::value(value) };
        let plural = self.0.unwrap_or(plural(measure));
        let unit = if count == 1 { singular(plural) } else { plural.to_owned() };
        format!("{} <small>{}</small>", html::value(value), escape(&unit))
    }

    /// What one case measures, as Markdown. The key of a printed value is of no use to a reader.
    pub fn describe(self, measure: &Measure) -> Option<String> {
        (!matches!(measure, Measure::Output { .. })).then(|| measure.describe())
    }

    /// As much of the description as all cases share.
    pub fn caption(self, claim: &Claim) -> String {
        let all = |words: fn(&Measure) -> String| {
            distinct(claim.cases.iter().map(|case| words(&case.measure)))
        };
        match (self.0, &all(Measure::describe)[..]) {
            (Some(given), _) => given.to_owned(),
            (None, [shared]) => shared.clone(),
            (None, _) => all(Measure::unit).join(", or "),
        }
    }
}

fn plural(measure: &Measure) -> &'static str {
    match measure {
        Measure::Calls { .. } | Measure::Code { find: CodeFeature::Memcpy, .. } => "calls",
        Measure::Code { find: CodeFeature::BoundsCheck, .. } => "panics",
        Measure::Code { .. } | Measure::Executed { .. } => "instructions",
        Measure::Copies { count: CopyCount::Instantiated, .. } => "instances",
        Measure::Copies { count: CopyCount::IrLines, .. } => "IR lines",
        Measure::Copies { count: CopyCount::InBinary, .. } => "copies",
        Measure::Size { .. } => "bytes",
        Measure::Remarks { read: RemarkField::Cost | RemarkField::Threshold, .. } => "points",
        Measure::Remarks { .. }
        | Measure::Passing { .. }
        | Measure::Output { .. }
        | Measure::Diagnostic { .. } => "",
    }
}

/// Changes the first word that looks like a plural.
fn singular(unit: &str) -> String {
    let is_plural = |word: &&str| word.len() > 3 && word.ends_with('s') && !word.ends_with("ss");
    let Some(word) = unit.split(' ').find(is_plural) else { return unit.to_owned() };
    let one = word
        .strip_suffix("ies")
        .map_or(word[..word.len() - 1].to_owned(), |stem| format!("{stem}y"));
    unit.replacen(word, &one, 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn one_of_a_unit_is_singular() {
        let units = ["copies", "IR lines", "bytes of futures", "ns"].map(super::singular);
        assert_eq!(units, ["copy", "IR line", "byte of futures", "ns"]);
    }
}
