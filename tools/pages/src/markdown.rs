//! Collects a page's snippets, links and headings, inside admonitions too.

use std::ops::Range;

use pulldown_cmark::{
    BrokenLink, CodeBlockKind, Event, HeadingLevel, LinkType, Options, Parser, Tag, TagEnd,
};

use crate::directive::{Directive, margin_of};
use crate::snippet::{Outcome, SCAFFOLDING};
use crate::{Page, Problem, Snippet};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    pub url: String,
    pub line: usize,
}

/// A section that is closed until the reader opens it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fold {
    /// Its place among the page's expanded lines, from its heading on.
    pub indices: Range<usize>,
    pub id: String,
}

/// Languages that an author may type. Assembly and compiler output come from evidence.
const OTHER_LANGUAGES: [&str; 7] = ["toml", "sh", "text", "markdown", "c", "cpp", "json"];

pub fn scan(page: &mut Page) -> Result<(), Problem> {
    let text: String = page.lines.iter().flat_map(|line| [line.text.as_str(), "\n"]).collect();
    scan_from(page, &text, 0)
}

/// `text` starts at the line of `page` with the index `first`.
fn scan_from(page: &mut Page, text: &str, first: usize) -> Result<(), Problem> {
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let index_at = |offset: usize| first + line_ends.partition_point(|&end| end < offset);
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_HEADING_ATTRIBUTES;
    // `[text][label]` with no such label is a dead link. A lone `[text]` is only text.
    let keep_broken = |link: BrokenLink<'_>| {
        (link.link_type != LinkType::Shortcut)
            .then(|| (format!("[{}]", link.reference).into(), "".into()))
    };

    let mut inner = String::new();
    let mut info = String::new();
    let mut opens_fold = None;
    for (event, range) in
        Parser::new_with_broken_link_callback(text, options, Some(keep_broken)).into_offset_iter()
    {
        let index = index_at(range.start);
        let line = page.lines.get(index).map_or(1, |line| line.number);
        match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                page.links.push(Link { url: dest_url.to_string(), line });
            }
            Event::Start(Tag::Heading { level, id, classes, .. }) => {
                inner.clear();
                let can_fold = first == 0 && level <= HeadingLevel::H3;
                if let Some(fold) = page.folds.last_mut().filter(|_| can_fold) {
                    fold.indices.end = fold.indices.end.min(index);
                }
                opens_fold = classes.iter().any(|class| &**class == "fold").then_some(id);
                if opens_fold.is_some() && !(can_fold && level == HeadingLevel::H3) {
                    let cause = "only a `###` heading outside an admonition can be a fold";
                    return Err(Problem::new(&page.path, line, cause));
                }
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                inner.clear();
                info = if let CodeBlockKind::Fenced(info) = kind {
                    info.to_string()
                } else {
                    String::new()
                };
            }
            Event::Text(text) | Event::Code(text) => inner.push_str(&text),
            Event::End(TagEnd::Heading(_)) => {
                page.headings.push(inner.clone());
                if let Some(id) = opens_fold.take() {
                    let id = id.map_or_else(|| heading_id(&inner), |id| id.to_string());
                    page.folds.push(Fold { indices: index..page.lines.len(), id });
                }
            }
            Event::End(TagEnd::CodeBlock) => {
                match info.split([',', ' ']).next().unwrap_or_default() {
                    "admonish" => scan_from(page, &inner, index + 1)?,
                    "rust" => {
                        let outcome = Outcome::parse(&info)
                            .map_err(|cause| Problem::new(&page.path, line, cause))?;
                        let last = index_at(range.end - 1).min(page.lines.len() - 1);
                        let margin = margin_of(&page.lines[last].text).to_owned();
                        let code = Directive::unescape(&inner);
                        page.snippets.push(Snippet {
                            line,
                            indices: index..=last,
                            margin,
                            code,
                            outcome,
                            shows_scaffolding: info.ends_with(SCAFFOLDING),
                        });
                    }
                    language if OTHER_LANGUAGES.contains(&language) => {}
                    _ => {
                        let languages = OTHER_LANGUAGES.join(", ");
                        let cause = format!(
                            "this block would go untested; fence it as rust or as one of {languages}"
                        );
                        return Err(Problem::new(&page.path, line, cause));
                    }
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// The anchor that mdBook and GitHub both give a heading.
pub fn heading_id(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}
