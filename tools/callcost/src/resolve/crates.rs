//! Whose code a name belongs to.

use crate::name::{ItemPath, is_std};

/// The standard library, and what it is built from. A program can depend on its own copy of some.
const STANDARD: [&str; 19] = [
    "core",
    "std",
    "alloc",
    "__rustc",
    "test",
    "proc_macro",
    "compiler_builtins",
    "panic_unwind",
    "panic_abort",
    "std_detect",
    "addr2line",
    "adler2",
    "getopts",
    "gimli",
    "hashbrown",
    "memchr",
    "miniz_oxide",
    "object",
    "rustc_demangle",
];

/// In the order in which a user is likely to mean them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Origin {
    Own,
    Dependency,
    /// C or assembly.
    Foreign,
    Std,
}

/// The crates of one build, by the names that symbols give them.
#[derive(Debug, Default, Clone)]
pub struct Crates {
    /// Those on the user's disk.
    pub own: Vec<String>,
    /// Of those, the ones that `crate::` can mean.
    pub current: Vec<String>,
    pub dependencies: Vec<String>,
    /// Whether only the standard library has v0 symbols.
    pub uses_legacy: bool,
}

impl Crates {
    pub fn has(&self, name: &str) -> bool {
        self.own.iter().chain(&self.dependencies).any(|known| known == name)
            || STANDARD.contains(&name)
    }

    pub fn origin(&self, name: &str, is_v0: bool) -> Origin {
        self.home(name, is_v0).0
    }

    /// The crate that wrote a function, as far as its name tells. An impl can be in the crate of its
    /// type or of its trait, and then the one nearer to the user is taken.
    pub fn home(&self, name: &str, is_v0: bool) -> (Origin, String) {
        if !name.contains("::") {
            return (Origin::Foreign, String::new());
        }
        let path = ItemPath::of(name);
        let leading =
            name.split_once("::").map(|(root, _)| root).filter(|root| !root.starts_with('<'));
        let of_paths = [&path.segments, &path.via_trait].into_iter().filter(|path| path.len() > 2);
        let roots =
            leading.into_iter().chain(of_paths.map(|path| path[0].trim_start_matches("dyn ")));
        let homes = roots.map(|root| (self.origin_of_crate(root, is_v0), root));
        match homes.min_by_key(|&(origin, _)| origin) {
            Some((origin, root)) => (origin, root.to_owned()),
            None => (if is_std(name) { Origin::Std } else { Origin::Own }, "core".into()),
        }
    }

    /// That of the type or the trait, whichever is nearer to the user. Absent outside trait impls.
    pub(super) fn origin_of_impl(&self, path: &ItemPath, is_v0: bool) -> Option<Origin> {
        let paths = [&path.segments, &path.via_trait].into_iter().filter(|path| path.len() > 2);
        let origins =
            paths.map(|path| self.origin_of_crate(path[0].trim_start_matches("dyn "), is_v0));
        origins.min().filter(|_| !path.via_trait.is_empty())
    }

    fn origin_of_crate(&self, name: &str, is_v0: bool) -> Origin {
        let is_standard = STANDARD.contains(&name);
        let is_among = |crates: &[String]| crates.iter().any(|known| known == name);
        match () {
            _ if is_standard && is_v0 && self.uses_legacy => Origin::Std,
            _ if is_among(&self.own) => Origin::Own,
            _ if is_among(&self.dependencies) => Origin::Dependency,
            // What Cargo did not build came with the compiler.
            _ if is_standard || !self.own.is_empty() || name.starts_with(['[', '(', '*', '&']) => {
                Origin::Std
            }
            _ => Origin::Own,
        }
    }

    /// Whether two crates of this name are in the program, and its symbols do not tell them apart.
    pub fn is_doubled(&self, name: &str) -> bool {
        let bundled = usize::from(!self.uses_legacy && STANDARD.contains(&name));
        self.dependencies.iter().filter(|known| *known == name).count() + bundled > 1
    }
}
