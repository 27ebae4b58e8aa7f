use std::collections::BTreeSet;

use super::NoBuild;
use crate::name::Pattern;
use crate::resolve::{Name, Role, resolve};

impl Pattern {
    /// The names among `names` of the one function that is meant, or of all under a wildcard.
    /// With names alone, a function that was inlined cannot be told from a namesake.
    ///
    /// # Errors
    /// Lists the candidates, if different functions match equally well.
    pub fn select<'a>(
        &self,
        names: impl Iterator<Item = &'a str>,
    ) -> crate::Result<BTreeSet<&'a str>> {
        let names: BTreeSet<&str> = names.collect();
        if !names.iter().any(|name| self.matches(name)) {
            // `#[no_mangle]` leaves a function only its own name. After a type's name, it is another function.
            let is_module = |segment: &String| segment.starts_with(char::is_lowercase);
            let is_bare = |name: &&str| {
                self.path
                    .segments
                    .split_last()
                    .is_some_and(|(last, outer)| last == name && outer.iter().all(is_module))
            };
            return Ok(names.into_iter().filter(|name| is_bare(name) && *name != "main").collect());
        }
        let item = resolve(
            self,
            Role::Subject,
            names.iter().map(|name| Name::plain(name)),
            &NoBuild::default(),
        )?;
        Ok(names.into_iter().filter(|name| item.is(Name::plain(name))).collect())
    }

    /// Whether a source file has a `fn` of this name, and mentions the rest of the path.
    pub fn may_be_defined_in(&self, path: &str, source: &str) -> bool {
        let Some((last, outer)) = self.path.segments.split_last() else { return false };
        let defines = ['(', '<'].iter().any(|next| {
            ["", "r#"].iter().any(|raw| source.contains(&format!("fn {raw}{last}{next}")))
        });
        // The first of several segments may be the crate, which its files need not mention.
        let path = path.replace('-', "_");
        defines
            && outer
                .iter()
                .skip(usize::from(outer.len() > 1))
                .all(|name| source.contains(name) || path.contains(name))
    }
}
