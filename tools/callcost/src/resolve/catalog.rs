//! The functions that a crate declares, whether or not any code was made for them.

use serde::{Deserialize, Serialize};

#[derive(Debug, Default, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Catalog {
    pub functions: Vec<Declared>,
    pub defaults: Vec<Defaults>,
    /// Re-exports and type aliases: a path that can be written, and the path that it stands for.
    pub links: Vec<(Vec<String>, Vec<String>)>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Declared {
    /// Spelled as its symbol would be.
    pub name: String,
    pub gives: Gives,
    /// Its symbol, if that is not mangled.
    pub link_name: Option<String>,
    /// Whether it is only declared, in an `extern` block.
    pub is_foreign: bool,
}

/// The methods that an impl takes from its trait as they are.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Defaults {
    pub self_type: String,
    pub of_trait: String,
    pub methods: Vec<String>,
}

/// What a call gives back, where that means that work is left for later.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Gives {
    #[default]
    Value,
    /// It is an `async fn`.
    OwnFuture,
    Future,
    /// A closure, or an iterator that may hold one.
    Closure,
}

/// Re-exports of re-exports are followed this far.
const LONGEST_CHAIN: usize = 4;
const MOST_SPELLINGS: usize = 256;

/// Every way to write `path`, starting with itself.
pub fn spellings(path: &[String], catalogs: &[&Catalog]) -> Vec<Vec<String>> {
    let (mut all, mut newest) = (vec![path.to_vec()], 0);
    for _ in 0..LONGEST_CHAIN {
        let known = all.len();
        for index in newest..known {
            for (written, meant) in catalogs.iter().flat_map(|catalog| &catalog.links) {
                let spelling =
                    all[index].strip_prefix(&meant[..]).map(|rest| [written, rest].concat());
                all.extend(spelling.filter(|new| all.len() < MOST_SPELLINGS && !all.contains(new)));
            }
        }
        newest = known;
    }
    all
}
