//! Reads function definitions from LLVM IR text.

mod argument;
mod prologue;

use std::io::{self, BufRead};

pub(crate) use self::argument::{Argument, Form, Source};
use self::prologue::Prologue;
use crate::name::{demangle, is_v0};

const TRIPLE: &str = "target triple = ";
/// In a summary, starts the line after a definition. Older summaries have none.
const PROLOGUE: &str = "prologue ";
/// Far more than any calling convention puts in registers.
const MOST_LEAVES: usize = 64;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub is_v0: bool,
    /// Instructions in the body.
    pub lines: usize,
    /// The LLVM triple of the module.
    pub target: String,
    /// Everything between `define` and the name.
    before_name: String,
    parameters: Vec<String>,
    prologue: Option<Prologue>,
    /// Whether rustc described pointers to the optimizer, as it does above `opt-level = 0`.
    has_optimizer_attributes: bool,
}

/// One parameter of an LLVM function. A Rust argument becomes none, one or two of them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parameter<'a> {
    pub llvm_type: &'a str,
    pub name: &'a str,
    /// The attribute that shows a pointer to be rustc's own: `sret(..)`, `byval(..)` or, in an
    /// optimized build, `dead_on_return`.
    pub memory: Option<&'a str>,
}

impl Parameter<'_> {
    pub(crate) fn has(&self, attribute: &str) -> bool {
        self.memory.is_some_and(|memory| memory.starts_with(attribute))
    }
}

/// Reduces IR, which can run to gigabytes, to its target and two lines for each definition.
pub fn summarize(mut ir: impl BufRead) -> io::Result<String> {
    let (mut summary, mut line) = (String::new(), Vec::new());
    while ir.read_until(b'\n', &mut line)? > 0 {
        if line.starts_with(b"define ") {
            summary.extend(summarize_definition(&String::from_utf8_lossy(&line), &mut ir)?);
        } else if line.starts_with(TRIPLE.as_bytes()) {
            summary += &String::from_utf8_lossy(&line);
        }
        line.clear();
    }
    Ok(summary)
}

/// Reads the body that follows `first_line`. One that never ends has no summary.
fn summarize_definition(first_line: &str, ir: &mut impl BufRead) -> io::Result<Option<String>> {
    let (mut line, mut first_block) = (Vec::new(), Vec::new());
    let (mut lines, mut is_in_first_block) = (0, true);
    while ir.read_until(b'\n', &mut line)? > 0 {
        if line.trim_ascii_end() == b"}" {
            let first_block = String::from_utf8_lossy(&first_block);
            let facts = header(first_line)
                .map(|definition| Prologue::read(&definition.parameters(), &first_block).0)
                .unwrap_or_default();
            return Ok(Some(format!("{lines} {}\n{PROLOGUE}{facts}\n", first_line.trim_end())));
        }
        lines += usize::from(is_instruction(&line));
        is_in_first_block &= !line.trim_ascii().is_empty();
        if is_in_first_block {
            first_block.extend_from_slice(&line);
        }
        line.clear();
    }
    Ok(None)
}

/// Reads what [`summarize`] wrote, in this version or an earlier one.
pub fn definitions(summary: &str) -> Vec<Definition> {
    let mut definitions = Vec::new();
    for (index, module) in summary.split(TRIPLE).enumerate() {
        let mut lines = module.lines().peekable();
        let target = lines.next_if(|_| index > 0).unwrap_or_default().trim_matches('"');
        // A function may have nothing to describe, so the whole module is asked.
        let has_optimizer_attributes = module.contains(" noundef ");
        while let Some(line) = lines.next() {
            let facts = lines.peek().and_then(|next| next.strip_prefix(PROLOGUE));
            definitions.extend(line.split_once(" define ").and_then(|(lines, rest)| {
                Some(Definition {
                    lines: lines.parse().ok()?,
                    target: target.to_owned(),
                    prologue: facts.map(|facts| Prologue(facts.to_owned())),
                    has_optimizer_attributes,
                    ..header(rest)?
                })
            }));
        }
    }
    definitions
}

/// Whether a value has a number in place of a name.
fn is_numbered(name: &str) -> bool {
    name.parse::<u32>().is_ok()
}

/// Deeper indentation continues an instruction or holds a debug record.
fn is_instruction(line: &[u8]) -> bool {
    matches!(line, [b' ', b' ', first, ..] if !b" ;]".contains(first))
}

fn header(line: &str) -> Option<Definition> {
    let (before_name, rest) = line.split_once('@')?;
    let (symbol, rest) = match rest.strip_prefix('"') {
        Some(quoted) => quoted.split_once("\"(")?,
        None => rest.split_once('(')?,
    };
    Some(Definition {
        name: demangle(symbol),
        is_v0: is_v0(symbol),
        lines: 0,
        target: String::new(),
        before_name: before_name.to_owned(),
        parameters: split_top_level(rest, ',').into_iter().map(str::to_owned).collect(),
        prologue: None,
        has_optimizer_attributes: false,
    })
}

/// Splits at `separator` outside brackets, up to the first bracket that closes nothing.
fn split_top_level(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut start, mut end, mut depth) = (Vec::new(), 0, text.len(), 0_usize);
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '{' | '<' => depth += 1,
            ')' | ']' | '}' | '>' if depth == 0 => {
                end = at;
                break;
            }
            ')' | ']' | '}' | '>' => depth -= 1,
            _ if depth == 0 && character == separator => {
                parts.push(&text[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    parts.push(&text[start..end]);
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// The scalars and vectors in a type, in order.
pub fn leaves(llvm_type: &str) -> Vec<&str> {
    if let Some(fields) = llvm_type.strip_prefix('{').or_else(|| llvm_type.strip_prefix("<{")) {
        return split_top_level(fields, ',').into_iter().flat_map(leaves).collect();
    }
    let array = llvm_type.strip_prefix('[').and_then(|rest| {
        let (length, element) = rest.strip_suffix(']')?.split_once(" x ")?;
        let mut all = leaves(element).repeat(length.parse::<usize>().ok()?.min(MOST_LEAVES));
        all.truncate(MOST_LEAVES);
        Some(all)
    });
    array.unwrap_or_else(|| if llvm_type == "void" { Vec::new() } else { vec![llvm_type] })
}

impl Definition {
    /// LLVM's name for the calling convention, such as `win64cc`, unless it is the target's own.
    pub fn convention(&self) -> Option<&str> {
        self.before_name.split(' ').find(|word| word.ends_with("cc"))
    }

    pub fn return_type(&self) -> &str {
        split_top_level(&self.before_name, ' ').pop().unwrap_or("void")
    }

    pub fn parameters(&self) -> Vec<Parameter<'_>> {
        let parameters = self.parameters.iter().filter_map(|text| {
            let words = split_top_level(text, ' ');
            let attribute = |name| words.iter().copied().find(|word| word.starts_with(name));
            Some(Parameter {
                llvm_type: words.first()?,
                name: words.last()?.trim_start_matches('%'),
                memory: ["sret(", "byval(", "dead_on_return"].into_iter().find_map(attribute),
            })
        });
        parameters.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const IR: &str = r#"
target triple = "wasm32-unknown-unknown"
declare void @other(ptr)
define internal noundef { i64, i64 } @"_ZN3app4span17h0123456789abcdefE"(ptr noalias sret([24 x i8]) %_0, i64 range(i64 0, 9) %text.1) unnamed_addr #0 {
start:
  invoke void @other(ptr %_0)
          to label %bb1 unwind label %cleanup
; call other
  ret void
}
"#;

    #[test]
    fn reads_a_definition_and_not_a_declaration() {
        let [span] = &definitions(&summarize(IR.as_bytes()).unwrap())[..] else {
            panic!("expected one definition")
        };
        assert_eq!((span.name.as_str(), span.lines), ("app::span", 2));
        assert_eq!(span.return_type(), "{ i64, i64 }");
        let parameters = [
            Parameter { llvm_type: "ptr", name: "_0", memory: Some("sret([24 x i8])") },
            Parameter { llvm_type: "i64", name: "text.1", memory: None },
        ];
        assert_eq!(span.parameters(), parameters);
        assert_eq!(span.target, "wasm32-unknown-unknown");
    }

    #[test]
    fn aggregates_are_flattened_and_vectors_are_not() {
        assert_eq!(leaves("{ [2 x i64], <4 x float> }"), ["i64", "i64", "<4 x float>"]);
        assert_eq!(leaves("[2 x { ptr, float }]"), ["ptr", "float", "ptr", "float"]);
        assert_eq!(leaves("<{ i8, double }>"), ["i8", "double"]);
        assert!(leaves("void").is_empty());
    }
}
