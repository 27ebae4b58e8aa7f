//! The command line. The book records its transcripts through [`Query`] too.

mod check;
mod options;
mod pin;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

pub use check::show_progress;
pub use options::{Action, Arguments, Copies, Query, Selection};

use crate::answer::copies::Grouping;
use crate::build::{Cargo, Choice, Workspace, run_if_wrapping};
use crate::lab::{Inquiry, View};
pub use crate::released::cli::{Cli, Command, Question};

const FALSE_CLAIM: u8 = 1;
const NO_ANSWER: u8 = 2;

impl Query {
    /// What the command prints.
    pub fn ask(&self, inquiry: &Inquiry, as_json: bool) -> crate::Result<String> {
        let view = |&Copies { inlined, copy }, source| View { inlined, copy, source };
        let mut answer = match self {
            Self::Calls { function, copies } => inquiry.calls_in(function, view(copies, false)),
            Self::Copies { pattern, by_crate } => inquiry.copies_by(
                pattern.as_ref(),
                if *by_crate { Grouping::Crate } else { Grouping::Function },
            ),
            Self::Find { function } => inquiry.find(function),
            Self::Passing { function } => inquiry.passing(function),
            Self::Asm { function: Some(function), source, copies } => {
                inquiry.assembly_of(function, view(copies, *source))
            }
            Self::Asm { function: None, .. } => inquiry.functions(),
        }?;
        let overrides = inquiry.overrides();
        if as_json {
            answer
                .json
                .iter_mut()
                .for_each(|object| object["overrides"] = overrides.clone().into());
            return Ok(format!("{:#}\n", serde_json::Value::from(answer.json)));
        }
        Ok([answer.lines, vec![String::new()], overrides, vec![format!("{}\n", answer.page)]]
            .concat()
            .join("\n"))
    }
}

pub fn main() -> ExitCode {
    if let Some(status) = run_if_wrapping() {
        return status;
    }
    let mut arguments: Vec<_> = std::env::args_os().collect();
    // `cargo callcost` passes its own name on.
    if arguments.get(1).is_some_and(|first| first == "callcost") {
        arguments.remove(1);
    }
    run(Arguments::parse_from(arguments)).unwrap_or_else(|error| {
        let _ = writeln!(io::stderr(), "error: {error:#}");
        ExitCode::from(NO_ANSWER)
    })
}

fn run(arguments: Arguments) -> anyhow::Result<ExitCode> {
    let (here, choice) = (std::env::current_dir()?, Choice::from(arguments.selection));
    if choice.manners.iter().any(|option| option.starts_with("--jobs")) {
        // Each build gets all the jobs, so the builds take turns.
        rayon::ThreadPoolBuilder::new().num_threads(1).build_global()?;
    }
    match arguments.action {
        Action::Check { ids } => return check::run(&here, choice, &ids, arguments.json),
        Action::Pin { function } => {
            print(pin::run(&here, choice, &function, arguments.json)?.as_bytes())?
        }
        Action::Ask(query) => {
            let workspace = Workspace::new(here, choice);
            let folder = workspace.package_folder()?;
            let inquiry = Inquiry::new(Cargo::Configured(workspace), &folder)?;
            print(query.ask(&inquiry, arguments.json)?.as_bytes())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// A reader such as `head` closes the pipe when it has seen all that it wants.
fn print(text: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
