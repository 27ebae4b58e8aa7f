//! Reads what the first block of a function shows about its parameters.
//!
//! rustc names a parameter only if it stays in a register. If the body assigns it or takes its
//! address, the parameter is a number, and the name goes to the stack slot that it is stored in.

use std::collections::{HashMap, HashSet};

use super::{Parameter, is_numbered, split_top_level};

/// The findings, in the form in which a summary keeps them: words of the form `name:fact`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Prologue(pub String);

const STORED_IN: &str = "in:";
const HIDDEN: &str = "hidden";
const VISIBLE: &str = "visible";
const MAY_BE_RENAMED: &str = "renamed";
/// What rustc calls the result, unless a variable is built in its place.
const RESULT: &str = "_0";

impl Prologue {
    pub fn read(parameters: &[Parameter<'_>], first_block: &str) -> Self {
        let block = Block::read(first_block);
        let mut facts = Vec::new();
        for parameter in parameters {
            let name = parameter.name;
            let slot = if is_numbered(name) { block.slot_of(name) } else { None };
            facts.extend(slot.map(|slot| format!("{name}:{STORED_IN}{slot}")));
            if parameter.llvm_type == "ptr" {
                let kind = block.is_hidden(name).map(|is| if is { HIDDEN } else { VISIBLE });
                facts.extend(kind.map(|kind| format!("{name}:{kind}")));
            }
            if block.may_be_renamed(slot.unwrap_or(name), parameters) {
                facts.push(format!("{name}:{MAY_BE_RENAMED}"));
            }
        }
        Self(facts.join(" "))
    }

    /// The variable that a numbered parameter is stored in.
    pub fn slot_of(&self, parameter: &str) -> Option<&str> {
        self.facts(parameter).find_map(|fact| fact.strip_prefix(STORED_IN))
    }

    /// Whether a pointer is one that the source does not show, if the block tells.
    pub fn is_hidden(&self, parameter: &str) -> Option<bool> {
        let kind = self.facts(parameter).find(|fact| [HIDDEN, VISIBLE].contains(fact));
        kind.map(|kind| kind == HIDDEN)
    }

    /// Whether LLVM may have put a `1` after its name, because the result had taken the name.
    pub fn may_be_renamed(&self, parameter: &str) -> bool {
        self.facts(parameter).any(|fact| fact == MAY_BE_RENAMED)
    }

    fn facts<'a>(&'a self, parameter: &str) -> impl Iterator<Item = &'a str> {
        self.0.split(' ').filter_map(move |word| word.strip_prefix(parameter)?.strip_prefix(':'))
    }
}

#[derive(Default)]
struct Block<'a> {
    slots: HashSet<&'a str>,
    /// Slots whose life starts in the body, which that of an argument does not.
    locals: HashSet<&'a str>,
    /// The value or the slot that an intermediate value is a part of.
    origins: HashMap<&'a str, &'a str>,
    /// The slot that each value is first stored in.
    stored: HashMap<&'a str, &'a str>,
    /// The slot that the memory behind each pointer is first copied to.
    copied: HashMap<&'a str, &'a str>,
    /// Pointers that the debug info gives as the address of a variable.
    declared: HashSet<&'a str>,
}

impl<'a> Block<'a> {
    fn read(text: &'a str) -> Self {
        let mut block = Self::default();
        for line in text.lines() {
            block.note(line.trim());
        }
        block
    }

    fn note(&mut self, line: &'a str) -> Option<()> {
        if let Some((value, instruction)) = line.strip_prefix('%').and_then(|l| l.split_once(" = "))
        {
            let (opcode, operands) = instruction.split_once(' ')?;
            let source = match opcode {
                "alloca" => return self.slots.insert(value).then_some(()),
                "getelementptr" => self.operand(operands, 1)?,
                "extractvalue" => self.operand(operands, 0)?,
                "zext" => self.operand(operands.split_once(" to ")?.0, 0)?,
                _ => return None,
            };
            self.origins.insert(value, source);
        } else if let Some(operands) = line.strip_prefix("store ") {
            let (value, slot) = (self.operand(operands, 0)?, self.operand(operands, 1)?);
            self.stored.entry(value).or_insert(slot);
        } else {
            let (callee, operands) = line.split_once('(')?;
            if callee.starts_with("call void @llvm.memcpy.") {
                let (slot, source) = (self.operand(operands, 0)?, self.operand(operands, 1)?);
                self.copied.entry(source).or_insert(slot);
            } else if callee.starts_with("call void @llvm.lifetime.start") {
                self.locals.extend(self.operand(operands, 0).or(self.operand(operands, 1)));
            } else if ["#dbg_declare", "call void @llvm.dbg.declare"].contains(&callee) {
                self.declared.insert(self.operand(operands, 0)?);
            }
        }
        Some(())
    }

    /// What the operand at `index` is, or is a part of.
    fn operand(&self, operands: &'a str, index: usize) -> Option<&'a str> {
        let operand = *split_top_level(operands, ',').get(index)?;
        let name = operand.rsplit(' ').next()?.strip_prefix('%')?;
        Some(self.origins.get(name).unwrap_or(&name))
    }

    fn slot_of(&self, parameter: &str) -> Option<&'a str> {
        let first = *self.stored.get(parameter).or(self.copied.get(parameter))?;
        // A struct that was packed into a register is unpacked through a numbered slot.
        let slot = if is_numbered(first) { *self.copied.get(first)? } else { first };
        let is_argument = self.slots.contains(slot) && !self.locals.contains(slot);
        (is_argument && slot != RESULT && !is_numbered(slot)).then_some(slot)
    }

    fn is_hidden(&self, pointer: &str) -> Option<bool> {
        if is_numbered(pointer) {
            return self.slot_of(pointer).map(|_| !self.stored.contains_key(pointer));
        }
        if self.declared.contains(pointer) {
            return Some(true);
        }
        // For a debugger, a value in a register gets a slot that is named after it.
        let spilled = self.stored.get(pointer)?.trim_matches('"').strip_suffix(".dbg.spill")?;
        (spilled == pointer.trim_matches('"')).then_some(false)
    }

    fn may_be_renamed(&self, name: &str, parameters: &[Parameter<'_>]) -> bool {
        let names_result = |name: &str| {
            parameters.iter().any(|p| p.name == name && p.has("sret"))
                || self.slots.contains(name)
                    && !parameters.iter().any(|p| self.slot_of(p.name) == Some(name))
        };
        name.strip_suffix('1').is_some_and(names_result) && !names_result(RESULT)
    }
}
