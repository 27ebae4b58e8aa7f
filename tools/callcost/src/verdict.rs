//! Holds findings against a claim's expectations.

use std::fmt;

use crate::claim::{Case, Claim};
use crate::evidence::Finding;

/// A claim with one finding for each of its cases. It displays as a report for a terminal.
#[derive(Debug, Clone, Copy)]
pub struct Verdict<'a> {
    pub claim: &'a Claim,
    pub findings: &'a [Finding],
}

impl<'a> Verdict<'a> {
    pub fn holds(self) -> bool {
        self.cases().all(|(case, finding)| self.is_met(case, finding))
    }

    pub fn cases(self) -> impl Iterator<Item = (&'a Case, &'a Finding)> {
        self.claim.cases.iter().zip(self.findings)
    }

    pub fn finding(self, case: &str) -> Option<&'a Finding> {
        self.findings.iter().find(|finding| finding.case == case)
    }

    pub fn is_met(self, case: &Case, finding: &Finding) -> bool {
        case.expect.as_ref().is_none_or(|expect| {
            let baseline = expect.baseline().and_then(|name| self.finding(name));
            expect.is_met_by(&finding.found, baseline.map(|baseline| &baseline.found))
        })
    }
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outcome = if self.holds() { "holds" } else { "is FALSE" };
        writeln!(f, "claim `{}` {outcome}: {}", self.claim.id, self.claim.says)?;
        for (case, finding) in self.cases() {
            let status = if self.is_met(case, finding) { "ok" } else { "FAILED" };
            writeln!(
                f,
                "\n  case `{}` {status} ({})",
                case.name,
                case.build.settings().join(", ")
            )?;
            write!(f, "  {}: ", case.measure.describe())?;
            if let Some(expect) = &case.expect {
                write!(f, "expected {expect}, ")?;
            }
            writeln!(f, "found {}", finding.found)?;
            for line in finding.listing.to_string().lines() {
                writeln!(f, "    {line}")?;
            }
        }
        Ok(())
    }
}
