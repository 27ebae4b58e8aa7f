//! The command line without the options that came later. See [`crate::cli::Arguments`].

use clap::{Parser, Subcommand};

use crate::cli::{Copies, Query, Selection};
use crate::lab::Inquiry;
use crate::name::Pattern;

#[derive(Parser)]
#[command(name = "callcost", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[arg(long, global = true)]
    pub json: bool,
    #[command(flatten)]
    selection: Selection,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Ask(Question),
    Check {
        ids: Vec<String>,
    },
}

#[derive(Subcommand)]
pub enum Question {
    Calls { function: Pattern },
    Copies { pattern: Option<Pattern> },
    Find { function: Pattern },
    Passing { function: Pattern },
    Asm { function: Pattern },
}

impl Question {
    /// What the command prints.
    pub fn ask(&self, inquiry: &Inquiry, as_json: bool) -> crate::Result<String> {
        let copies = Copies { inlined: false, copy: None };
        let query = match self {
            Self::Calls { function } => Query::Calls { function: function.clone(), copies },
            Self::Copies { pattern } => Query::Copies { pattern: pattern.clone(), by_crate: false },
            Self::Find { function } => Query::Find { function: function.clone() },
            Self::Passing { function } => Query::Passing { function: function.clone() },
            Self::Asm { function } => {
                Query::Asm { function: Some(function.clone()), source: false, copies }
            }
        };
        query.ask(inquiry, as_json)
    }
}
