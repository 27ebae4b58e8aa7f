//! Puts the parameters of an LLVM function together again into the arguments of the Rust function.

use std::ops::Range;

use super::{Definition, Parameter, is_numbered, split_top_level};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Argument {
    pub source: Source,
    /// Which of the definition's parameters carry it.
    pub parameters: Range<usize>,
    /// What each of them holds.
    pub forms: Vec<Form>,
}

/// What an argument is in the source.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Source {
    /// Its name, or two if the IR leaves open which it is.
    Named(Vec<String>),
    /// A pattern, or the captures of a closure.
    Unnamed,
    ResultSlot,
    /// What `#[track_caller]` adds.
    CallerLocation,
    /// Perhaps only half of an argument: the summary is from before bodies were read.
    Unread,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Value,
    /// The address of the value.
    HiddenPointer,
    /// A pointer that may be either, in unoptimized IR without debug info on variables.
    AnyPointer,
}

impl Definition {
    pub(crate) fn arguments(&self) -> Vec<Argument> {
        let parameters = self.parameters();
        let mut arguments: Vec<Argument> = Vec::new();
        let mut previous = None;
        for (index, parameter) in parameters.iter().enumerate() {
            let variable = self.variable_of(parameter);
            let source = self.source_of(parameter, index + 1 == parameters.len());
            let is_half = parameter.name.contains('.');
            let form = if is_half || source == Source::CallerLocation {
                Form::Value
            } else {
                self.form_of(index, parameter)
            };
            match arguments.last_mut() {
                Some(argument) if variable.is_some() && variable == previous => {
                    argument.parameters.end = index + 1;
                    argument.forms.push(form);
                }
                _ => {
                    let (parameters, forms) = (index..index + 1, vec![form]);
                    arguments.push(Argument { source, parameters, forms });
                }
            }
            previous = variable;
        }
        arguments
    }

    /// `text` for `%text`, for its halves `%text.0` and `%text.1`, and for what is stored in it.
    fn variable_of<'a>(&'a self, parameter: &Parameter<'a>) -> Option<&'a str> {
        let name = if is_numbered(parameter.name) {
            self.prologue.as_ref()?.slot_of(parameter.name)?
        } else {
            parameter.name
        };
        name.trim_matches('"').split('.').next()
    }

    fn source_of(&self, parameter: &Parameter<'_>, is_last: bool) -> Source {
        match (self.variable_of(parameter), &self.prologue) {
            _ if parameter.has("sret") => Source::ResultSlot,
            (Some(name), _) if is_made_up(name) => Source::Unnamed,
            (Some(name), prologue) => {
                let is_in_doubt = prologue.iter().any(|p| p.may_be_renamed(parameter.name));
                let original = name.strip_suffix('1').filter(|_| is_in_doubt);
                Source::Named(original.into_iter().chain([name]).map(unescape).collect())
            }
            (None, None) => Source::Unread,
            // rustc makes a variable of every other parameter, except in the `main` that C calls.
            (None, Some(_)) if is_last && parameter.llvm_type == "ptr" && self.name != "main" => {
                Source::CallerLocation
            }
            (None, Some(_)) => Source::Unnamed,
        }
    }

    fn form_of(&self, index: usize, parameter: &Parameter<'_>) -> Form {
        // Compilers from before `dead_on_return` say only that the callee cannot keep the
        // pointer, which they never say of a reference.
        let is_uncaptured = split_top_level(&self.parameters[index], ' ')
            .iter()
            .any(|word| ["nocapture", "captures(none)", "captures(address)"].contains(word));
        if parameter.memory.is_some() || is_uncaptured {
            return Form::HiddenPointer;
        }
        if parameter.llvm_type != "ptr" || self.has_optimizer_attributes {
            return Form::Value;
        }
        match self.prologue.as_ref().and_then(|prologue| prologue.is_hidden(parameter.name)) {
            Some(true) => Form::HiddenPointer,
            Some(false) => Form::Value,
            None => Form::AnyPointer,
        }
    }
}

/// rustc calls a pattern `_2`, or `__arg1` in an `async fn`.
fn is_made_up(name: &str) -> bool {
    name.strip_prefix("__arg").or(name.strip_prefix('_')).is_some_and(is_numbered)
}

/// LLVM writes each byte outside ASCII as `\C3`.
fn unescape(name: &str) -> String {
    let mut pieces = name.split('\\');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for (digits, rest) in pieces.filter_map(|piece| piece.split_at_checked(2)) {
        bytes.extend(u8::from_str_radix(digits, 16).into_iter().chain(rest.bytes()));
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
