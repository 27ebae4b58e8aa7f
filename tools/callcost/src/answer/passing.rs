//! `callcost passing`.

use std::collections::BTreeMap;

use serde_json::json;

use super::{Answer, Page, at_most, counted};
use crate::Result;
use crate::ir::Definition;
use crate::measure::passing::{DOUBT, Description, definitions_of, describe};
use crate::name::shortened;
use crate::resolve::Item;

pub use crate::released::answer::signatures;

pub(crate) fn report(ir: &[Definition], function: &Item) -> Result<Answer> {
    let mut instances: BTreeMap<_, usize> = BTreeMap::new();
    for definition in definitions_of(ir, function)? {
        *instances.entry((&definition.name, describe(definition)?)).or_default() += 1;
    }
    let is_in_doubt = instances.keys().any(|(_, description)| description.is_in_doubt);
    let (mut blocks, mut json) = (Vec::new(), Vec::new());
    for ((name, Description { arguments, result, .. }), count) in instances {
        let mut lines =
            vec![format!("{} ({})", shortened(name), counted(count, "instance", "instances"))];
        lines.extend(arguments.iter().map(|(argument, place)| format!("  {argument}: {place}")));
        lines.push(format!("  result: {result}"));
        blocks.push(lines.join("\n"));
        let arguments: Vec<_> = arguments
            .iter()
            .map(|(name, place)| json!({ "name": name, "travels": place }))
            .collect();
        json.push(json!({ "function": name, "instances": count, "arguments": arguments, "result": result }));
    }
    let mut lines = at_most(blocks);
    lines.extend(is_in_doubt.then(|| format!("Note: {DOUBT}.")));
    lines.extend(function.is_async().then(|| {
        "These are for the call that makes the future. Its body finds them in there.".into()
    }));
    lines.push("LLVM may inline the function, or change the signature of a private one; `callcost asm` shows.".into());
    Ok(Answer { lines, json, page: Page::REGISTERS })
}
