//! Sums up a sweep for a terminal.

use callcost::claim::Claim;
use callcost::sweep::{Outcome, Record, Setting};

use super::ledger::Ledger;

/// The count of each outcome for each setting, after the claims that do not hold if `is_detailed`.
pub fn of(ledgers: &[Ledger<'_>], is_detailed: bool) -> String {
    let (mut details, mut totals) = (String::new(), String::new());
    for setting in Setting::ALL {
        let mut counts = [0; Outcome::ALL.len()];
        for ledger in ledgers {
            for claim in &ledger.example.claims {
                let Some(found) = ledger.record(claim, setting) else { continue };
                counts[found.outcome as usize] += 1;
                if is_detailed
                    && matches!(found.outcome, Outcome::Otherwise | Outcome::NotMeasurable)
                {
                    details +=
                        &format!("{}, {}: {}\n", claim.id, setting.label, record(claim, &found));
                }
            }
        }
        let counts =
            Outcome::ALL.map(|outcome| format!("{} {}", counts[outcome as usize], outcome.words()));
        totals += &format!("{:>13}: {}\n", setting.label, counts.join(", "));
    }
    details + &totals
}

pub fn record(claim: &Claim, record: &Record) -> String {
    let values = claim.cases.iter().zip(&record.found).map(|(case, found)| {
        let expected = case.expect.as_ref().map(|expect| format!(" (expected {expect})"));
        format!("{} = {found}{}", case.name, expected.unwrap_or_default())
    });
    format!(
        "{}: {}{}",
        record.outcome.words(),
        values.collect::<Vec<_>>().join(", "),
        record.reason
    )
}
