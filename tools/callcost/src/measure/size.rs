//! Measures code and stack frames in bytes.

use super::{Measurement, copies};
use crate::claim::Value;
use crate::listing::{Listing, Role};
use crate::program::{Function, Program};

/// The sum over all copies.
pub fn code(functions: &[&Function]) -> Measurement {
    let bytes = functions.iter().map(|function| function.size).sum();
    Measurement::new(Value::Count(bytes), copies::sizes(functions))
}

/// The largest frame of any copy.
pub fn frame(program: &Program, functions: &[&Function]) -> Measurement {
    let (mut largest, mut listing) = (0, Listing::default());
    for function in functions {
        let body = program.body(function);
        let (bytes, prologue) = program.frame(&body);
        largest = largest.max(bytes);
        listing.push(Role::Heading, function.all_names());
        program.write_assembly(&body, |at| prologue.contains(&at), &mut listing);
    }
    Measurement::new(Value::Count(largest), listing)
}
