//! Draws values as bars or as lines, with the same numbers in a table below.

use crate::html::{distinct, escape, inline_markdown};

pub struct Datum {
    pub series: String,
    pub column: String,
    pub value: f64,
    /// The ends of its interval.
    pub spread: Option<(f64, f64)>,
    /// How it compares with the least in its column.
    pub relative: String,
    /// Whether it is another datum measured again, to show the noise.
    pub is_repeat: bool,
}

pub struct Chart<'a> {
    pub data: Vec<Datum>,
    /// What the columns are.
    pub axis: &'a str,
    pub format: fn(f64) -> String,
}

/// Beyond this ratio between groups, one scale would leave the smaller bars invisible.
const WIDEST_SHARED_SCALE: f64 = 12.0;

const WIDTH: f64 = 460.0;
const HEIGHT: f64 = 250.0;
const LEFT: f64 = 64.0;
const RIGHT: f64 = WIDTH - 34.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = HEIGHT - 44.0;

impl Chart<'_> {
    /// Each bar has its label, so all have one color.
    pub fn bars(&self) -> String {
        let groups: Vec<Vec<&Datum>> = self
            .columns()
            .into_iter()
            .map(|c| self.data.iter().filter(|d| d.column == c).collect())
            .collect();
        let overall = reach(&self.data);
        let is_shared =
            groups.iter().all(|group| reach(group.iter().copied()) * WIDEST_SHARED_SCALE > overall);
        let mut html = String::new();
        for group in &groups {
            let scale = 100.0 / if is_shared { overall } else { reach(group.iter().copied()) };
            if !group[0].column.is_empty() {
                let axis =
                    if self.axis.is_empty() { String::new() } else { format!("{}: ", self.axis) };
                html += &format!(
                    "<p class=\"group\">{}</p>",
                    inline_markdown(&(axis + &group[0].column))
                );
            }
            for datum in group {
                let whisker = datum.spread.map(|(low, high)| {
                    format!(
                        "<i style=\"left:{:.1}%;width:{:.1}%\"></i>",
                        low * scale,
                        (high - low) * scale
                    )
                });
                html += &format!(
                    "<span>{}</span><span class=\"track {}\"><b style=\"width:{:.1}%\"></b>{}</span>\
                     <span class=\"figure\">{}</span><strong>{}</strong>",
                    inline_markdown(&datum.series),
                    if datum.is_repeat { "repeat" } else { "series-0" },
                    datum.value * scale,
                    whisker.unwrap_or_default(),
                    (self.format)(datum.value),
                    datum.relative,
                );
            }
        }
        let note = if is_shared {
            ""
        } else {
            "<p class=\"group note\">Each group has its own scale.</p>"
        };
        format!("<div class=\"chart\"><div class=\"bars\">{html}{note}</div>{}</div>", self.table())
    }

    /// The columns are spaced evenly, whatever their labels.
    pub fn lines(&self) -> String {
        let columns = self.columns();
        let step = tick_step(reach(&self.data));
        let ticks = (reach(&self.data) / step).ceil().max(1.0);
        let y = |value: f64| BOTTOM - (BOTTOM - TOP) * value / (ticks * step);
        let x = |column: &str| {
            let index = columns.iter().position(|&other| other == column).unwrap_or(0);
            LEFT + (RIGHT - LEFT) * index as f64 / (columns.len().max(2) - 1) as f64
        };

        let mut svg = String::new();
        for value in (0..=ticks as u32).map(|tick| f64::from(tick) * step) {
            let (y, label) = (y(value), (self.format)(value));
            svg += &format!(
                "<path class=\"rule\" d=\"M{LEFT} {y:.1}H{RIGHT}\"/><text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>",
                LEFT - 8.0,
                y + 4.0
            );
        }
        let centered = |x: f64, y: f64, text: &str| {
            format!("<text x=\"{x:.1}\" y=\"{y}\" text-anchor=\"middle\">{}</text>", escape(text))
        };
        svg.extend(columns.iter().map(|column| centered(x(column), BOTTOM + 18.0, column)));
        svg += &centered((LEFT + RIGHT) / 2.0, HEIGHT - 6.0, self.axis);

        let mut legend = String::new();
        for (index, series) in self.lined_series().into_iter().enumerate() {
            let (mut line, mut marks) = (String::new(), String::new());
            for datum in self.data.iter().filter(|datum| datum.series == series) {
                let x = x(&datum.column);
                line += &format!("{x:.1},{:.1} ", y(datum.value));
                marks += &format!("<circle cx=\"{x:.1}\" cy=\"{:.1}\" r=\"3\"/>", y(datum.value));
                marks.extend(datum.spread.map(|(low, high)| {
                    format!("<path d=\"M{x:.1} {:.1}V{:.1}\"/>", y(low), y(high))
                }));
            }
            let class = format!("series-{}", index % 6);
            svg += &format!("<g class=\"{class}\"><polyline points=\"{line}\"/>{marks}</g>");
            legend += &format!(
                "<span><svg class=\"{class}\" viewBox=\"0 0 30 10\" aria-hidden=\"true\"><polyline points=\"0,5 30,5\"/></svg>{}</span>",
                inline_markdown(series)
            );
        }
        format!(
            "<div class=\"chart\"><p class=\"legend\">{legend}</p><svg class=\"lines\" viewBox=\"0 0 {WIDTH} {HEIGHT}\" \
             role=\"img\" aria-label=\"A line chart. Its numbers are in the table that follows.\">{svg}</svg>{}</div>",
            self.table()
        )
    }

    fn table(&self) -> String {
        let series = self.series();
        let head: String =
            series.iter().map(|name| format!("<th>{}</th>", inline_markdown(name))).collect();
        let rows = self.columns().into_iter().map(|column| {
            let cells = series.iter().map(|&series| {
                let datum =
                    self.data.iter().find(|datum| datum.series == series && datum.column == column);
                format!(
                    "<td>{}</td>",
                    datum.map(|datum| self.with_spread(datum)).unwrap_or_default()
                )
            });
            format!("<tr><td>{}</td>{}</tr>", inline_markdown(column), cells.collect::<String>())
        });
        format!(
            "<details><summary>The numbers</summary><div class=\"scroller\" tabindex=\"0\"><table><thead><tr><td>{}</td>{head}</tr></thead>\
             <tbody>{}</tbody></table></div></details>",
            escape(self.axis),
            rows.collect::<String>()
        )
    }

    fn with_spread(&self, datum: &Datum) -> String {
        let format = self.format;
        let spread = datum
            .spread
            .map(|(low, high)| format!(" <small>{} to {}</small>", format(low), format(high)));
        format(datum.value) + &spread.unwrap_or_default()
    }

    fn series(&self) -> Vec<&str> {
        distinct(self.data.iter().map(|datum| datum.series.as_str()))
    }

    fn columns(&self) -> Vec<&str> {
        distinct(self.data.iter().map(|datum| datum.column.as_str()))
    }

    /// A repeat is a single point, so only the table shows it.
    fn lined_series(&self) -> Vec<&str> {
        distinct(
            self.data.iter().filter(|datum| !datum.is_repeat).map(|datum| datum.series.as_str()),
        )
    }
}

/// The largest value that has to fit.
fn reach<'a>(data: impl IntoIterator<Item = &'a Datum>) -> f64 {
    let highs = data.into_iter().map(|datum| datum.spread.map_or(datum.value, |(_, high)| high));
    highs.fold(1e-9, f64::max)
}

/// A round step that covers `reach` in at most five ticks.
fn tick_step(reach: f64) -> f64 {
    let magnitude = 10_f64.powf((reach / 5.0).log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|factor| factor * magnitude);
    steps.into_iter().find(|step| step * 5.0 >= reach).unwrap_or(10.0 * magnitude)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chart() -> Chart<'static> {
        let datum = |series: &str, value| Datum {
            series: series.into(),
            column: "<1>".into(),
            value,
            spread: None,
            relative: format!("{:.1}×", value / 10.0),
            is_repeat: false,
        };
        Chart {
            data: vec![datum("Box<dyn T>", 40.0), datum("enum", 10.0)],
            axis: "Types",
            format: |v| v.to_string(),
        }
    }

    #[test]
    fn bars_are_to_scale_and_labels_stay_text() {
        let html = chart().bars();
        for piece in
            ["width:100.0%", "width:25.0%", "4.0×", "Box&lt;dyn T&gt;", "<td>40</td><td>10</td>"]
        {
            assert!(html.contains(piece), "{piece} is not in {html}");
        }
    }

    #[test]
    fn lines_start_at_zero_and_reach_a_round_top() {
        assert_eq!([7.0, 40.0, 101.0].map(tick_step), [2.0, 10.0, 50.0]);
        let html = chart().lines();
        assert!(
            html.contains(&format!("cy=\"{TOP:.1}\""))
                && html.contains(">0</text>")
                && html.contains("&lt;1&gt;")
        );
    }
}
