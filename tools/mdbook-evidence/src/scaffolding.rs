//! Finds the parts of a snippet that only serve the experiment.

use std::ops::Range;

use rustc_lexer::TokenKind;

use crate::code::{Token, tokens};

const IMPORT: &str = "use std::hint::black_box;";

/// The ranges of `source` to hide. Leaving them out changes nothing that the code computes.
pub fn ranges(source: &str) -> Vec<Range<usize>> {
    let tokens: Vec<Token<'_>> =
        tokens(source).filter(|token| token.kind != TokenKind::Whitespace).collect();
    let texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
    let span = |first: usize, last: usize| {
        tokens[first].start..tokens[last].start + tokens[last].text.len()
    };
    let (mut hidden, mut keeps_import) = (Vec::new(), false);
    for at in 0..texts.len() {
        match texts[at..] {
            ["#", "[", name @ ("cfg_attr" | "expect"), ..] => {
                let last = closing(&texts, at + 1);
                if name == "expect" || texts[at..last].contains(&"feature") {
                    hidden.push(with_its_lines(source, span(at, last)));
                }
            }
            ["black_box", "(", ..] => {
                let path = ["std", ":", ":", "hint", ":", ":"];
                let first = if texts[..at].ends_with(&path) { at - path.len() } else { at };
                let last = closing(&texts, at + 1);
                let is_statement = first == 0
                    || matches!(texts[first - 1], ";" | "{" | "}")
                    || texts[first - 1].starts_with("//");
                let stands_alone =
                    matches!(texts.get(last + 1), Some(&("," | ")" | ";" | "]" | "}")))
                        && matches!(texts[first.saturating_sub(1)], "(" | "," | "=" | ":" | "[");
                if !is_statement && (stands_alone || last == at + 3) {
                    hidden.extend([span(first, at + 1), span(last, last)]);
                } else {
                    keeps_import = true;
                }
            }
            _ => {}
        }
    }
    if let Some(at) = source.find(IMPORT).filter(|_| !keeps_import) {
        let mut import = with_its_lines(source, at..at + IMPORT.len());
        import.end += usize::from(source[import.end..].starts_with('\n'));
        hidden.push(import);
    }
    hidden
}

/// The index of the bracket that closes the one at `open`.
fn closing(texts: &[&str], open: usize) -> usize {
    let mut depth = 0;
    let closes = |&at: &usize| {
        depth += i32::from(matches!(texts[at], "(" | "[" | "{"))
            - i32::from(matches!(texts[at], ")" | "]" | "}"));
        depth == 0
    };
    (open..texts.len()).find(closes).unwrap_or(texts.len() - 1)
}

/// Takes in the indentation and the line end, if nothing else is on those lines.
fn with_its_lines(source: &str, range: Range<usize>) -> Range<usize> {
    let before = source[..range.start].trim_end_matches(' ');
    let is_alone =
        (before.is_empty() || before.ends_with('\n')) && source[range.end..].starts_with('\n');
    if is_alone { before.len()..range.end + 1 } else { range }
}

#[cfg(test)]
mod tests {
    fn shown(source: &str) -> String {
        let hidden = super::ranges(source);
        let kept =
            source.char_indices().filter(|(at, _)| !hidden.iter().any(|range| range.contains(at)));
        kept.map(|(_, character)| character).collect()
    }

    #[test]
    fn switches_and_wrappers_go() {
        let source = "use std::hint::black_box;\n\n#[cfg_attr(\n    feature = \"a\",\n    inline\n)]\n\
                      #[expect(unused, reason = \"]\")]\nfn f() { g(black_box(&[1]), 2 * std::hint::black_box(n)); }\n";
        assert_eq!(shown(source), "fn f() { g(&[1], 2 * n); }\n");
    }

    #[test]
    fn what_stands_for_work_or_would_change_its_meaning_stays() {
        for source in [
            "use std::hint::black_box;\nfn play(block: Block) { black_box(block); }\n",
            "let n = black_box(&name).len() * black_box(a + b);\n",
            "#[cfg_attr(target_arch = \"x86_64\", inline)]\n#[inline(never)]\nfn f() {}\n",
            "let text = \"black_box(1)\"; // black_box(2)\n",
        ] {
            assert_eq!(shown(source), source);
        }
    }
}
