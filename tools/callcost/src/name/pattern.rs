//! Matches the name that someone writes against the names in a build.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

use super::header::is_parameter;
use super::{
    CLOSURE, ItemPath, arguments_of, generic_name, is_std, without_modules, without_reference,
};

const MOST_CANDIDATES: usize = 20;

/// The end of a path, such as `area`, `Circle::area` or `<Circle as Shape>::area`.
///
/// `load::*` also takes everything inside `load`, and `*` every Rust function. Generic arguments,
/// as in `drop_in_place<Frame>`, match only a symbol that spells them out.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern {
    pub(crate) text: String,
    pub(crate) path: ItemPath,
    /// Whether it was written with `crate::` in front.
    pub(crate) is_in_crate: bool,
    /// Pieces such as `From<u8>` and `{closure#1}`, which `path` leaves out.
    specifics: Vec<String>,
}

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let text = text.trim().replace("r#", "");
        let stem = text.strip_suffix("::*").or(text.strip_suffix("()")).unwrap_or(&text);
        let pieces = without_lifetimes(stem.strip_prefix("::").unwrap_or(stem));
        let pieces = pieces.split_inclusive("crate::").map(|piece| {
            piece
                .strip_suffix("crate::")
                .filter(|before| !before.ends_with(is_word))
                .unwrap_or(piece)
        });
        let plain: String = pieces.collect();
        let path = ItemPath::of(&plain);
        if path.segments.is_empty() || path.segments.iter().any(String::is_empty) {
            return Err(format!("`{text}` is not a function name; write one like `shapes::area`"));
        }
        Ok(Self {
            specifics: specifics(&plain),
            is_in_crate: text.starts_with("crate::"),
            text,
            path,
        })
    }
}

fn specifics(pattern: &str) -> Vec<String> {
    let text = without_spaces(pattern);
    let mut pieces = Vec::new();
    let (mut word, mut open, mut depth) = (0, None, 0_usize);
    for (at, character) in text.char_indices() {
        match (character, open) {
            ('<', None) if word < at => (open, depth) = (Some(word), 1),
            ('<', Some(_)) => depth += 1,
            ('>', Some(start)) if !text[..at].ends_with('-') => {
                depth -= 1;
                if depth == 0 {
                    pieces.push(text[start..=at].to_owned());
                    open = None;
                }
            }
            _ => {}
        }
        if !is_word(character) {
            word = at + character.len_utf8();
        }
    }
    pieces.extend(
        text.split("::").filter(|segment| segment.starts_with("{closure#")).map(str::to_owned),
    );
    pieces
}

/// Evens out how the two manglings write generic arguments.
fn without_spaces(name: &str) -> String {
    name.replace("::<impl", "::(impl").replace("::<", "<").replace(", ", ",")
}

/// No symbol has any.
fn without_lifetimes(text: &str) -> String {
    let mut pieces = text.split('\'');
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        kept += piece.trim_start_matches(is_word).trim_start_matches([',', ' ']);
    }
    kept.replace("::<>", "").replace("<>", "")
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl Pattern {
    /// Whether this pattern is meant to take more than one function.
    pub fn is_wildcard(&self) -> bool {
        self.text.ends_with('*')
    }

    /// Whether it stands for whatever fits it as text, and so needs no resolving.
    pub fn is_family(&self) -> bool {
        self.is_wildcard() || self.path.last_word().is_empty()
    }

    /// Whether `name` has all the generic arguments that the pattern has.
    pub fn is_spelled_out_in(&self, name: &str) -> bool {
        if self.specifics.is_empty() {
            return true;
        }
        let whole = without_spaces(name);
        let short = without_modules(&whole);
        self.specifics.iter().all(|piece| whole.contains(piece) || short.contains(piece))
    }

    /// All its generic arguments, without their modules.
    pub fn arguments(&self) -> Vec<String> {
        self.specifics.iter().flat_map(|piece| arguments_of(piece)).collect()
    }

    /// Whether its generic arguments, if any, only stand for parameters, as in `Vec<T>::push`.
    pub fn has_only_parameters(&self) -> bool {
        self.specifics.iter().all(|piece| piece.ends_with('>'))
            && self.arguments().iter().all(|name| is_parameter(name))
    }

    /// Whether `name` fits as text. To know what a pattern means in a program, resolve it.
    pub fn matches(&self, name: &str) -> bool {
        // What the C runtime adds has no path, and differs from one system to the next.
        if self.text == "*" {
            return name.contains("::");
        }
        // Parsing every name of a symbol table is slow, and this rules out nearly all of them.
        let mut words = self.path.segments.iter().filter_map(|word| word.split('{').next());
        if !words.all(|word| name.contains(without_reference(word))) {
            return false;
        }
        if !self.is_spelled_out_in(name) {
            return false;
        }
        let path = ItemPath::of(name);
        let fits = |have: &[String], want: &[String]| {
            have.ends_with(want)
                || self.is_wildcard() && have.windows(want.len()).any(|part| part == want)
        };
        if self.path.via_trait.is_empty() {
            fits(&path.segments, &self.path.segments) || fits(&path.via_trait, &self.path.segments)
        } else {
            fits(&path.segments, &self.path.segments) && fits(&path.via_trait, &self.path.via_trait)
        }
    }

    /// The end of an error message that lists the most similar of `names`, if any is close.
    pub fn suggest<'a>(&self, names: impl Iterator<Item = &'a str>) -> String {
        let wanted = self.path.last_word();
        let scored = names.filter_map(|name| {
            let own = ItemPath::of(name).last_word().to_owned();
            let distance = strsim::osa_distance(wanted, &own);
            let is_close =
                distance <= wanted.len().div_ceil(4) || wanted.len() > 3 && own.contains(wanted);
            // The user is more likely to mean their own function than one of the standard library.
            is_close.then(|| (is_std(name), distance, super::shortened(&generic_name(name))))
        });
        let closest: Vec<_> =
            scored.collect::<BTreeSet<_>>().into_iter().take(5).map(|(.., name)| name).collect();
        if closest.is_empty() {
            String::new()
        } else {
            format!("; similar names:{}", list(closest))
        }
    }

    /// The closures and `async` bodies in the function.
    pub fn closures(&self) -> Self {
        let mut path = self.path.clone();
        path.push(CLOSURE);
        Self { text: format!("{self}::{{{{closure}}}}"), path, ..self.clone() }
    }
}

/// Indented lines for an error message.
pub fn list<T: fmt::Display>(names: impl IntoIterator<Item = T>) -> String {
    let mut lines: Vec<String> = names.into_iter().map(|name| format!("\n  {name}")).collect();
    if lines.len() > MOST_CANDIDATES {
        let rest = lines.split_off(MOST_CANDIDATES);
        lines.push(format!("\n  and {} more", rest.len()));
    }
    lines.concat()
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.to_owned().try_into()
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
