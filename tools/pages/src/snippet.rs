//! A Rust block on a page.

use std::ops::RangeInclusive;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Snippet {
    /// The line of its opening fence in the page's file.
    pub line: usize,
    /// Its place among the page's expanded lines, fences included.
    pub indices: RangeInclusive<usize>,
    /// The indentation or quote marks of its fences.
    pub margin: String,
    /// With the `#` marks of hidden lines.
    pub code: String,
    pub outcome: Outcome,
    /// Whether the experiment's scaffolding is the point, and so is shown.
    pub shows_scaffolding: bool,
}

/// The last word of a fence that shows its scaffolding.
pub(crate) const SCAFFOLDING: &str = ",scaffolding";

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Outcome {
    Runs,
    Panics,
    Compiles,
    /// It must fail to compile with exactly this error code.
    Rejected(String),
}

impl Outcome {
    pub(crate) fn parse(info: &str) -> Result<Self, String> {
        let info = info.trim_end_matches(SCAFFOLDING);
        let tags: Vec<&str> =
            info.split([',', ' ']).skip(1).filter(|tag| !tag.is_empty()).collect();
        let is_code = |tag: &str| {
            tag.len() == 5 && tag.strip_prefix('E').is_some_and(|n| n.parse::<u16>().is_ok())
        };
        match tags[..] {
            [] => Ok(Self::Runs),
            ["should_panic"] => Ok(Self::Panics),
            ["no_run"] => Ok(Self::Compiles),
            ["compile_fail", code] if is_code(code) => Ok(Self::Rejected(code.to_owned())),
            ["compile_fail", ..] => {
                Err("name the one expected error, as in `rust,compile_fail,E0382`".into())
            }
            _ if tags.iter().any(|tag| tag.starts_with("ignore")) => {
                Err("an `ignore` block goes untested; make it compile, hiding lines with `# `"
                    .into())
            }
            _ => Err(format!(
                "unknown fence `{info}`; after `rust` may come no_run, should_panic or compile_fail, then scaffolding"
            )),
        }
    }

    /// The fence that tells rustdoc the same.
    pub fn rustdoc_tag(&self) -> &'static str {
        match self {
            Self::Runs => "rust",
            Self::Panics => "should_panic",
            Self::Compiles => "no_run",
            Self::Rejected(_) => "compile_fail",
        }
    }
}

impl Snippet {
    /// Each line without its `#` mark, and whether it had one.
    pub fn lines(&self) -> impl Iterator<Item = (&str, bool)> {
        self.code.lines().map(|line| match line.trim_start() {
            "#" => ("", true),
            trimmed => trimmed.strip_prefix("# ").map_or((line, false), |hidden| (hidden, true)),
        })
    }

    /// The code with its hidden lines revealed.
    pub fn source(&self) -> String {
        self.lines().flat_map(|(line, _)| [line, "\n"]).collect()
    }

    /// Where the body of its own `main` begins in [`Self::source`].
    pub fn main_body(&self) -> Option<usize> {
        let source = self.source();
        let is_item = |&at: &usize| matches!(source[..at].rsplit('\n').next(), Some("" | "pub "));
        let main = source.match_indices("fn main(").map(|(at, _)| at).find(is_item)?;
        Some(main + source[main..].find('{')? + 1)
    }

    /// A whole program that runs `prelude` first. As in rustdoc, code without a `main` is put in one.
    pub fn program(&self, prelude: &str) -> String {
        let source = self.source();
        match self.main_body() {
            Some(at) => format!("{}{prelude}{}", &source[..at], &source[at..]),
            None => format!("fn main() {{ {prelude} {{ {source} }} }}"),
        }
    }
}
