//! The places that a value can travel in, and what answers and claims call them.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Int,
    Float,
    Vector,
    /// In memory, behind a pointer that the source does not show.
    Pointer,
    /// The same, with no register left for the pointer.
    SpilledPointer,
    Stack,
    /// The IR does not tell whether the pointer is hidden.
    IntOrPointer,
    StackOrSpilledPointer,
}

impl Place {
    /// Where it goes when the registers have run out.
    pub fn spilled(self) -> Self {
        match self {
            Self::Pointer => Self::SpilledPointer,
            Self::IntOrPointer => Self::StackOrSpilledPointer,
            _ => Self::Stack,
        }
    }

    pub fn is_in_doubt(self) -> bool {
        matches!(self, Self::IntOrPointer | Self::StackOrSpilledPointer)
    }
}

pub fn in_words(places: &[Place]) -> String {
    let parts = places.chunk_by(|a, b| a == b).map(|run| {
        let registers = |kind| {
            format!("{} {kind} register{}", run.len(), if run.len() == 1 { "" } else { "s" })
        };
        match run[0] {
            Place::Int => registers("integer"),
            Place::Float => registers("float"),
            Place::Vector => registers("vector"),
            Place::Pointer => "in memory, behind a hidden pointer".into(),
            Place::SpilledPointer => {
                "in memory, behind a hidden pointer which is itself on the stack".into()
            }
            Place::Stack => "on the stack".into(),
            Place::IntOrPointer => "cannot tell: a pointer in a register, hidden or not".into(),
            Place::StackOrSpilledPointer => {
                "cannot tell: a pointer on the stack, hidden or not".into()
            }
        }
    });
    if places.is_empty() { "nothing".into() } else { parts.collect::<Vec<_>>().join(" and ") }
}

/// Leaves out the kind of register, and whether the source shows the pointer.
pub fn class(places: &[Place], llvm_type: &str) -> Option<String> {
    match places {
        [Place::Int | Place::IntOrPointer] if llvm_type == "ptr" => Some("pointer".into()),
        [Place::Int | Place::Float] => Some("scalar".into()),
        [Place::Int | Place::Float, Place::Int | Place::Float] => Some("pair".into()),
        _ => tally(places),
    }
}

/// Counts each kind of place, unless one is in doubt.
pub fn tally(places: &[Place]) -> Option<String> {
    if places.iter().any(|place| place.is_in_doubt()) {
        return None;
    }
    let kinds = [
        (Place::Int, "int"),
        (Place::Float, "float"),
        (Place::Vector, "vector"),
        (Place::Pointer, "pointer"),
        (Place::SpilledPointer, "pointer on stack"),
        (Place::Stack, "stack"),
    ];
    let parts = kinds.into_iter().filter_map(|(kind, name)| {
        match (kind, places.iter().filter(|&&place| place == kind).count()) {
            (_, 0) => None,
            (Place::Stack, _) | (Place::Vector | Place::Pointer | Place::SpilledPointer, 1) => {
                Some(name.to_owned())
            }
            (_, count) => Some(format!("{count} {name}")),
        }
    });
    Some(if places.is_empty() { "nothing".into() } else { parts.collect::<Vec<_>>().join(" + ") })
}
