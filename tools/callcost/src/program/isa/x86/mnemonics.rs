//! Tells instructions by their names.

use iced_x86::{Formatter, Instruction, IntelFormatter, Mnemonic};

/// Scalar code uses these on vector registers too: to move, to zero, and for the sign of a float.
const NOT_ONLY_FOR_VECTORS: [&str; 5] = ["mov", "xorp", "andp", "andnp", "orp"];
const PREFIXES: [&str; 5] = ["lock", "rep", "repe", "repne", "notrack"];
/// A listing writes these into the name of a comparison, as in `cmpltsd`.
const CONDITIONS: [&str; 14] = [
    "eq", "lt", "le", "unord", "neq", "nlt", "nle", "ord", "nge", "ngt", "ge", "gt", "false",
    "true",
];

/// Whether an instruction has this name in the manuals, or in a listing, with or without a prefix.
pub fn goes_by(name: &str) -> impl FnMut(&Instruction) -> bool {
    let mut formatter = IntelFormatter::new();
    move |instruction| {
        let mut listed = String::new();
        formatter.format_mnemonic(instruction, &mut listed);
        listed == name
            || listed.split(' ').any(|word| word == name)
            || mnemonic(instruction) == name
    }
}

pub fn exists(name: &str) -> bool {
    let is_in_manuals =
        |name: &str| Mnemonic::values().any(|known| format!("{known:?}").to_lowercase() == name);
    let is_comparison = |word: &str| {
        let without = |condition| word.replacen(&format!("cmp{condition}"), "cmp", 1);
        CONDITIONS.iter().map(without).any(|plain| plain != word && is_in_manuals(&plain))
    };
    name.split(' ')
        .all(|word| PREFIXES.contains(&word) || is_in_manuals(word) || is_comparison(word))
}

fn mnemonic(instruction: &Instruction) -> String {
    format!("{:?}", instruction.mnemonic()).to_lowercase()
}

pub fn computes_on_vectors(instruction: &Instruction) -> bool {
    let mnemonic = mnemonic(instruction);
    let mnemonic = mnemonic.trim_start_matches('v');
    if mnemonic == "pxor" {
        let sources = instruction.op_count() - 2;
        return instruction.op_register(sources) != instruction.op_register(sources + 1);
    }
    // These two are typed as one wide integer rather than as packed lanes.
    matches!(mnemonic, "pand" | "por")
        || instruction.memory_size().is_packed()
            && !NOT_ONLY_FOR_VECTORS.iter().any(|prefix| mnemonic.starts_with(prefix))
}
