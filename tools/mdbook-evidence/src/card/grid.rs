//! Draws a claim that has axes as a table: the first axis across, the others down.

use callcost::claim::{Claim, Value};
use callcost::verdict::Verdict;

use crate::html::{self, distinct, inline_markdown};

pub fn render(verdict: Verdict<'_>) -> String {
    let claim = verdict.claim;
    let columns = distinct(claim.cases.iter().map(|case| &case.coordinates[0]));
    let rows = distinct(claim.cases.iter().map(|case| &case.coordinates[1..]));
    let tones = tones(verdict);

    let heads = claim.axes[1..].iter().chain(columns.iter().copied());
    let head: String =
        heads.map(|label| format!("<th scope=\"col\">{}</th>", inline_markdown(label))).collect();
    let mut body = String::new();
    for row in rows {
        body += "<tr>";
        body.extend(
            row.iter().map(|label| format!("<th scope=\"row\">{}</th>", inline_markdown(label))),
        );
        for (_, finding) in verdict.cases().filter(|(case, _)| case.coordinates[1..] == *row) {
            let key = finding.found.to_string();
            let text = cell(claim, &finding.found);
            let tone = tones.iter().position(|tone| *tone == key);
            body += &tone.map_or(format!("<td>{text}</td>"), |tone| {
                format!("<td class=\"series-{tone}\">{text}</td>")
            });
        }
        body += "</tr>";
    }
    format!(
        "<div class=\"grid scroller\" tabindex=\"0\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
}

/// The word that the legend has for a value, or else the value.
pub fn cell(claim: &Claim, value: &Value) -> String {
    claim
        .legend
        .get(&value.to_string())
        .map_or_else(|| html::value(value), |word| inline_markdown(word))
}

/// The values that get a color each, the calm one first. A scale of numbers gets none.
fn tones(verdict: Verdict<'_>) -> Vec<String> {
    let legend = &verdict.claim.legend;
    let mut found: Vec<&Value> = verdict.findings.iter().map(|finding| &finding.found).collect();
    found.sort_by_key(|value| (value.count(), value.to_string() != "accepted"));
    let is_scale = legend.is_empty() && found.iter().all(|value| value.count().is_some());
    let tones = distinct(legend.keys().cloned().chain(found.iter().map(ToString::to_string)));
    if tones.len() > if is_scale { 2 } else { 6 } { Vec::new() } else { tones }
}

/// Hidden until its script runs. `cases` holds one element for each case, in order.
pub fn explorer(verdict: Verdict<'_>, cases: &str) -> String {
    let claim = verdict.claim;
    let axes = claim.axes.iter().enumerate().map(|(axis, label)| {
        let values = distinct(claim.cases.iter().map(|case| &case.coordinates[axis]));
        let choices = values.iter().enumerate().map(|(index, value)| {
            let checked = if index == 0 { " checked" } else { "" };
            format!(
                "<label><input type=\"radio\" name=\"{}-{axis}\"{checked}> {}</label>",
                claim.id,
                inline_markdown(value)
            )
        });
        format!(
            "<fieldset><legend>{}</legend>{}</fieldset>",
            inline_markdown(label),
            choices.collect::<String>()
        )
    });
    format!(
        "<div class=\"explorer\" hidden><form>{}</form><div><p class=\"outcome\" role=\"status\"></p>{cases}</div></div>",
        axes.collect::<String>()
    )
}
