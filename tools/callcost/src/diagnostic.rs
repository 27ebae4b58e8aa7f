//! Reduces the messages of rustc or Clippy to their codes and their text.

use std::collections::BTreeSet;

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Diagnosis {
    /// Error codes and lint names. An error that has no code is `error`, and such a warning is `warning`.
    pub codes: BTreeSet<String>,
    /// The messages as a terminal shows them.
    pub text: String,
}

impl Diagnosis {
    pub fn of(messages: impl IntoIterator<Item = Diagnostic>) -> Self {
        let mut diagnosis = Self::default();
        for message in messages.into_iter().filter(|message| !is_summary(message)) {
            diagnosis.text.push_str(&without_commit_hash(&message.rendered.unwrap_or_default()));
            match message.code {
                Some(code) => diagnosis.codes.insert(code.code),
                None if message.level == DiagnosticLevel::Error => {
                    diagnosis.codes.insert("error".into())
                }
                None if message.level == DiagnosticLevel::Warning => {
                    diagnosis.codes.insert("warning".into())
                }
                None => false,
            };
        }
        diagnosis.text.truncate(diagnosis.text.trim_end().len());
        diagnosis
    }

    /// The codes in order, or `accepted` if there are none.
    pub fn outcome(&self) -> String {
        if self.codes.is_empty() {
            return "accepted".into();
        }
        self.codes.iter().map(String::as_str).collect::<Vec<_>>().join(", ")
    }
}

fn is_summary(message: &Diagnostic) -> bool {
    message.level == DiagnosticLevel::FailureNote
        || message.message.starts_with("aborting due to")
        || message.spans.is_empty() && message.message.ends_with(" emitted")
}

/// Turns `/rustc/<commit>/library/core/..` into `library/core/..`.
fn without_commit_hash(text: &str) -> String {
    let mut parts = text.split("/rustc/");
    let mut cleaned = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.split_once('/') {
            Some((commit, path)) if commit.len() == 40 => cleaned.push_str(path),
            _ => cleaned.extend(["/rustc/", part]),
        }
    }
    cleaned
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_commit_hash_is_removed() {
        let text = format!("--> /rustc/{}/library/core/src/fmt.rs and /rustc/x/y", "a".repeat(40));
        assert_eq!(without_commit_hash(&text), "--> library/core/src/fmt.rs and /rustc/x/y");
    }
}
