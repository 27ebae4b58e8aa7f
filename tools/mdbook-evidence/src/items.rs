//! Finds the items of an example's source that a claim is about, for its card to show.
//!
//! This only chooses what to display. What is measured is decided by the symbols of the build.

use std::ops::Range;

use book_pages::is_anchor_line;
use callcost::claim::{Case, Claim, Measure};
use rustc_lexer::TokenKind;

use crate::code::{Token, tokens};

/// A name that fits more items than this is a whole family, which the full source shows better.
const MOST_FOR_A_NAME: usize = 4;
/// A program is shown whole, up to this length, where a case names no function.
const LONGEST_WHOLE_FILE: usize = 60;

pub struct File {
    name: String,
    text: String,
    items: Vec<Item>,
}

struct Item {
    range: Range<usize>,
    /// From the start of its attributes to its body.
    head: Range<usize>,
    /// Absent unless it is a function with a body.
    function: Option<String>,
    /// The heads of the modules, impls and functions around it.
    around: Vec<Range<usize>>,
}

impl File {
    pub fn new(name: String, text: &str) -> Self {
        let lines = text.lines().filter(|line| !is_anchor_line(line));
        let text: String = lines.flat_map(|line| [line, "\n"]).collect();
        let mut items = Vec::new();
        let significant: Vec<Token<'_>> =
            tokens(&text).filter(|token| token.kind != TokenKind::Whitespace).collect();
        read_block(&mut significant.iter(), &[], &mut items);
        Self { name, text, items }
    }

    /// Whether it is part of the program that `case` builds.
    fn belongs_to(&self, case: &Case) -> bool {
        let program = self.name.strip_prefix("src/bin/").map(|rest| rest.split(['/', '.']).next());
        program
            .is_none_or(|program| case.build.bin.is_none() || program == case.build.bin.as_deref())
    }

    /// The item, inside the head of its impl or trait.
    fn excerpt(&self, item: &Item) -> String {
        let line_of = |range: &Range<usize>| {
            let start = self.text[..range.start].rfind('\n').map_or(0, |at| at + 1);
            &self.text[start..range.end]
        };
        let owner = item
            .around
            .last()
            .map(line_of)
            .filter(|head| words(head).any(|word| matches!(word, "impl" | "trait")));
        let text = match owner {
            Some(head) => format!("{head}{{\n{}\n{}}}", line_of(&item.range), margin(head)),
            None => line_of(&item.range).to_owned(),
        };
        let lines = text.lines().map(|line| line.strip_prefix(margin(&text)).unwrap_or(line));
        lines.collect::<Vec<_>>().join("\n")
    }
}

fn margin(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(' ').len()]
}

/// Reads up to the brace that closes the block, and returns where that ends.
fn read_block(
    tokens: &mut std::slice::Iter<'_, Token<'_>>,
    around: &[Range<usize>],
    items: &mut Vec<Item>,
) -> usize {
    let (mut start, mut function, mut previous, mut depth, mut end) = (None, None, "", 0_usize, 0);
    while let Some(token) = tokens.next() {
        let from = if token.text.starts_with("//!") {
            token.start
        } else {
            *start.get_or_insert(token.start)
        };
        end = token.start + token.text.len();
        match token.kind {
            TokenKind::OpenParen | TokenKind::OpenBracket => depth += 1,
            TokenKind::CloseParen | TokenKind::CloseBracket => depth = depth.saturating_sub(1),
            TokenKind::Ident if previous == "fn" => function = Some(token.text.to_owned()),
            TokenKind::CloseBrace => break,
            TokenKind::OpenBrace | TokenKind::Semi => {
                let (head, has_body) = (from..token.start, token.kind == TokenKind::OpenBrace);
                if has_body {
                    end =
                        read_block(tokens, &[around, std::slice::from_ref(&head)].concat(), items);
                }
                if depth == 0 {
                    let function = function.take().filter(|_| has_body);
                    items.push(Item { range: from..end, head, function, around: around.to_vec() });
                    start = None;
                }
            }
            _ => {}
        }
        previous = token.text;
    }
    end
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The name of each file that has something to show, and that code in its order.
pub fn measured_by<'a>(claim: &Claim, files: &'a [File]) -> Vec<(&'a str, String)> {
    let mut chosen: Vec<(&File, &Item)> = Vec::new();
    let mut whole: Vec<&str> = Vec::new();
    for case in &claim.cases {
        let own = || files.iter().filter(|file| file.belongs_to(case));
        let items = || own().flat_map(|file| file.items.iter().map(move |item| (file, item)));
        let before = chosen.len();
        let callee = match &case.measure {
            Measure::Calls { to, .. } => to.as_ref(),
            Measure::Remarks { to, .. } => Some(to),
            _ => None,
        };
        for pattern in case.measure.function().into_iter().chain(callee) {
            chosen.extend(named(&pattern.to_string(), items()));
        }
        if let Measure::Output { args, key } = &case.measure {
            for name in args.iter().chain(key) {
                chosen.extend(named(&name.replace(['-', ' '], "_"), items()));
            }
        }
        for feature in &case.build.features {
            let switch = format!("feature = \"{feature}\"");
            let switched: Vec<_> = items()
                .filter(|(file, item)| file.text[item.head.clone()].contains(&switch))
                .collect();
            // One feature often serves several experiments.
            let is_used = |(_, item): &(&File, &Item)| {
                let mut shown = chosen[before..]
                    .iter()
                    .flat_map(|(file, user)| words(&file.text[user.range.clone()]));
                shown.any(|word| item.function.as_deref() == Some(word))
            };
            let (used, unused): (Vec<_>, Vec<_>) = switched.into_iter().partition(is_used);
            chosen.extend(
                if used.is_empty() { unused } else { used }.into_iter().take(MOST_FOR_A_NAME),
            );
        }
        if chosen.len() == before {
            let program = case
                .build
                .bin
                .as_ref()
                .map_or("src/main.rs".into(), |bin| format!("src/bin/{bin}.rs"));
            let short = own().find(|file| {
                file.name == program && file.text.lines().count() <= LONGEST_WHOLE_FILE
            });
            whole.extend(short.map(|file| &*file.name));
        }
    }
    let excerpts = files.iter().filter_map(|file| {
        if whole.contains(&&*file.name) {
            return Some((&*file.name, file.text.trim_end().to_owned()));
        }
        let mut items: Vec<&Item> = chosen
            .iter()
            .filter(|(home, _)| home.name == file.name)
            .map(|&(_, item)| item)
            .collect();
        items.sort_by_key(|item| item.range.start);
        items.dedup_by(|inner, outer| inner.range.end <= outer.range.end);
        let texts: Vec<String> = items.into_iter().map(|item| file.excerpt(item)).collect();
        (!texts.is_empty()).then(|| (&*file.name, texts.join("\n\n")))
    });
    excerpts.collect()
}

/// The functions that have the last name in `path`, and the most of its other words around them.
fn named<'a>(
    path: &str,
    items: impl Iterator<Item = (&'a File, &'a Item)>,
) -> Vec<(&'a File, &'a Item)> {
    let mut wanted: Vec<&str> = words(path.split('{').next().unwrap_or_default()).collect();
    let Some(name) = wanted.pop() else { return Vec::new() };
    let fit = |&(file, item): &(&File, &Item)| {
        let heads = item.around.iter().map(|head| &file.text[head.clone()]);
        let context: Vec<&str> = heads.chain([&*file.name]).flat_map(words).collect();
        wanted.iter().filter(|word| context.contains(word)).count()
    };
    let mut found: Vec<_> =
        items.filter(|(_, item)| item.function.as_deref() == Some(name)).collect();
    let best = found.iter().map(fit).max();
    found.retain(|one| Some(fit(one)) == best);
    if found.len() > MOST_FOR_A_NAME { Vec::new() } else { found }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: &str = "//! Shapes.\n\ntrait Shape {\n    fn area(&self) -> f32;\n}\n\
        impl Shape for Circle {\n    fn name() {}\n    // ANCHOR: a\n    fn area(&self) -> f32 { '}'; 3.0 }\n}\n\
        impl Shape for Square {\n    fn area(&self) -> f32 { 4.0 }\n}\n\
        #[cfg_attr(feature = \"keep\", inline(never))]\nfn scale(by: [f32; 2]) {\n    run(|| { by });\n}\n";

    fn shown(keys: &str) -> Vec<String> {
        let claims = callcost::claim::parse(&format!(
            "format = 1\n[[claim]]\nid = 'a'\nsays = 'A.'\nmeasure = 'calls'\n{keys}\n\
             case = [{{ name = 'a', expect = 0 }}, {{ name = 'b', expect = 1 }}]"
        ));
        let files = [File::new("src/lib.rs".into(), SOURCE)];
        measured_by(&claims.unwrap()[0], &files).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn a_method_is_shown_inside_its_own_impl() {
        let circle = "impl Shape for Circle {\n    fn area(&self) -> f32 { '}'; 3.0 }\n}";
        assert_eq!(shown("function = '<Circle as Shape>::area'"), [circle]);
        assert_eq!(shown("function = 'Circle::area::{{closure}}'"), [circle]);
    }

    #[test]
    fn what_a_feature_switches_is_shown_once_and_an_unknown_name_shows_nothing() {
        let scale = &SOURCE[SOURCE.find("#[cfg_attr").unwrap()..].trim_end();
        assert_eq!(shown("function = 'sort'\nfeatures = ['keep']"), [*scale]);
        assert_eq!(shown("function = 'scale'\nfeatures = ['keep']"), [*scale]);
        assert_eq!(shown("function = 'sort'"), [""; 0]);
    }
}
