//! Finds `{{#name arguments}}` in a line. As in mdBook, space may stand before the `#`.

use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Directive<'a> {
    pub name: &'a str,
    pub arguments: &'a str,
    pub range: Range<usize>,
}

impl<'a> Directive<'a> {
    /// A directive after a backslash is text, and is left out.
    pub fn all_in(line: &'a str) -> Result<Vec<Self>, String> {
        let mut directives = Vec::new();
        let mut from = 0;
        for Range { start, end } in openings(line) {
            if start < from {
                continue;
            }
            from = end;
            if line[..start].ends_with('\\') {
                continue;
            }
            let length = line[from..]
                .find("}}")
                .ok_or("`{{#` is not closed; keep a directive on one line")?;
            let inside = line[from..from + length].trim();
            let (name, arguments) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
            from += length + "}}".len();
            directives.push(Self { name, arguments: arguments.trim(), range: start..from });
        }
        Ok(directives)
    }

    /// Puts a backslash before everything that would be read as a directive.
    pub(crate) fn escape(text: &str) -> String {
        let mut escaped = text.to_owned();
        openings(text).rev().for_each(|opening| escaped.insert(opening.start, '\\'));
        escaped
    }

    /// Removes the backslashes that keep directives as text.
    pub fn unescape(text: &str) -> String {
        let mut plain = text.to_owned();
        for opening in openings(text).rev().filter(|at| text[..at.start].ends_with('\\')) {
            plain.remove(opening.start - 1);
        }
        plain
    }

    /// The indentation or quote marks before it, if it has `line` to itself.
    pub fn margin(&self, line: &'a str) -> Result<&'a str, String> {
        let margin = &line[..self.range.start];
        if margin == margin_of(line) && line[self.range.end..].trim().is_empty() {
            return Ok(margin);
        }
        Err(format!("`{{{{#{}}}}}` needs a line of its own", self.name))
    }
}

/// Each `{{#`. With space in it, it counts only before a name, since `{{ #[inline]` is Rust.
fn openings(text: &str) -> impl DoubleEndedIterator<Item = Range<usize>> {
    text.match_indices('#').filter_map(|(hash, _)| {
        let start = text[..hash].trim_end_matches([' ', '\t']).strip_suffix("{{")?.len();
        let has_name =
            text[hash + 1..].starts_with(|c: char| c.is_ascii_alphanumeric() || c == '_');
        (has_name || text[..hash].ends_with('{')).then_some(start..hash + 1)
    })
}

pub(crate) fn margin_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t', '>']).len()]
}
