//! `callcost asm FN`.

use std::collections::HashMap;
use std::path::Path;

use serde_json::json;

use super::{Answer, Page, doubts, heading};
use crate::Result;
use crate::measure::locate::{Found, Piece};
use crate::measure::twins::Counterparts;
use crate::name::shortened;
use crate::program::Program;
use crate::program::debug::Frame;
use crate::resolve::Item;

/// What it takes to put lines of Rust between the instructions.
pub struct Source<'a> {
    pub traced: &'a Program,
    /// The folders of the user's packages.
    pub own: Vec<&'a Path>,
    pub read: &'a dyn Fn(&Path) -> Option<String>,
}

pub(crate) fn report(found: &Found<'_>, item: &Item, source: Option<Source<'_>>) -> Result<Answer> {
    let mut answer = Answer { lines: Vec::new(), json: Vec::new(), page: Page::ASSEMBLY };
    let mut open = found.doubts.clone();
    for (index, piece) in found.pieces.iter().enumerate() {
        let rust = source.as_ref().map(|source| source.lines(piece)).transpose()?;
        if rust == Some(None) {
            open.insert(format!(
                "the source lines of {}, which came out differently with debug info",
                shortened(piece.body.function.name())
            ));
        }
        let lines = listing(piece, &rust.flatten().unwrap_or_default());
        answer.json.push(json!({
            "function": piece.name(item),
            "inlined_into": piece.part.as_ref().map(|_| piece.body.function.name()),
            "assembly": lines,
        }));
        answer.lines.push(format!("{}:", heading(found, index, item)));
        answer.lines.extend(lines.iter().map(|line| with_short_names(line)));
    }
    answer.json.iter_mut().for_each(|object| object["cannot_tell"] = json!(open));
    answer.lines.extend(doubts(&open));
    Ok(answer)
}

/// `rust` has the line of source of each instruction, or is empty.
fn listing(piece: &Piece<'_>, rust: &[Option<String>]) -> Vec<String> {
    let (mut lines, mut shown, mut skipped) = (Vec::new(), None, false);
    for (at, written) in piece.program.assembly(&piece.body).into_iter().enumerate() {
        let Some(text) = written.text.filter(|_| piece.has(at)) else {
            lines.extend(written.label.filter(|_| piece.has(at)).map(|label| format!("{label}:")));
            skipped |= !piece.body.steps[at].is_padding;
            continue;
        };
        if std::mem::take(&mut skipped) && !lines.is_empty() {
            lines.push("  ...".into());
        }
        lines.extend(written.label.map(|label| format!("{label}:")));
        if let Some(Some(line)) = rust.get(at)
            && shown.replace(line) != Some(line)
        {
            lines.push(format!("; {line}"));
        }
        lines.push(format!("  {text}"));
    }
    lines
}

/// A name starts after the mnemonic, or after `rip +`.
fn with_short_names(line: &str) -> String {
    let start =
        line.find("rip + ").map_or(line.get(..9).map_or(0, str::len), |at| at + "rip + ".len());
    if line.starts_with("  ") {
        format!("{}{}", &line[..start], shortened(&line[start..]))
    } else {
        line.to_owned()
    }
}

impl Source<'_> {
    /// The line of Rust behind each instruction. Absent if the traced build has other instructions.
    fn lines(&self, piece: &Piece<'_>) -> Result<Option<Vec<Option<String>>>> {
        let counterparts = Counterparts::new(piece.program, self.traced);
        let twins = counterparts
            .in_traced(piece.body.function)
            .into_iter()
            .map(|function| self.traced.body(function));
        let Some(twin) =
            twins.into_iter().find(|twin| counterparts.has_same_instructions(&piece.body, twin))
        else {
            return Ok(None);
        };
        let mut files: HashMap<String, Vec<String>> = HashMap::new();
        let frames = self.traced.frames(twin.steps.iter().map(|step| step.address))?;
        let lines = frames.iter().map(|frames| {
            let (file, number) = self.nearest_to_user(frames)?;
            let text = files.entry(file.clone()).or_insert_with(|| {
                (self.read)(file.as_ref())
                    .unwrap_or_default()
                    .lines()
                    .map(|line| line.trim().to_owned())
                    .collect()
            });
            let short = self
                .own
                .iter()
                .filter_map(|folder| Path::new(file).strip_prefix(folder).ok())
                .min_by_key(|path| path.as_os_str().len());
            let short = short.or(Path::new(file).file_name().map(Path::new))?;
            let line = text.get((*number as usize).checked_sub(1)?).map_or("", String::as_str);
            Some(format!("{}:{number}  {line}", short.display()).trim_end().to_owned())
        });
        Ok(Some(lines.collect()))
    }

    /// The innermost line that the user wrote, so that an inlined `Iterator::next` shows as their `for`.
    fn nearest_to_user<'f>(&self, frames: &'f [Frame]) -> Option<&'f (String, u32)> {
        let mut lines = frames.iter().filter_map(|frame| frame.line.as_ref());
        let is_own = |(file, _): &&(String, u32)| {
            self.own.iter().any(|folder| Path::new(file).starts_with(folder))
        };
        lines.clone().find(is_own).or_else(|| lines.next_back())
    }
}
