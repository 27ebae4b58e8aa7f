//! Shortens the names of instances, which can run to thousands of characters.

use super::without_modules;

const LONGEST: usize = 100;

/// Leaves out generic arguments, the most deeply nested first, until the name is short or has none.
pub fn shortened(name: &str) -> String {
    let mut shortest = name.to_owned();
    for kept in (0..=3).rev() {
        if shortest.len() <= LONGEST {
            break;
        }
        shortest = with_arguments_to_depth(name, kept);
    }
    shortest
}

fn with_arguments_to_depth(name: &str, kept: usize) -> String {
    let (mut short, mut arguments) = (String::new(), String::new());
    // For each open bracket, whether it holds arguments. The one in `<Type as Trait>` does not.
    let mut open: Vec<bool> = Vec::new();
    let depth = |open: &[bool]| open.iter().filter(|&&holds_arguments| holds_arguments).count();
    for (at, character) in name.char_indices() {
        let before = depth(&open);
        match character {
            '<' => {
                open.push(at > 0 && !name[..at].ends_with('<') && !name[at..].starts_with("<impl "))
            }
            '>' if !name[..at].ends_with('-') => drop(open.pop()),
            _ => {}
        }
        let after = depth(&open);
        if before.min(after) <= kept {
            arguments.push(character);
        }
        if after > before && before == kept {
            arguments.push('…');
        }
        if after == 0 {
            short += &if before == 0 { arguments.clone() } else { without_modules(&arguments) };
            arguments.clear();
        }
    }
    short + &arguments
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_go_and_the_path_stays() {
        let slice = "gimli::read::endian_slice::EndianSlice<gimli::endianity::LittleEndian>";
        let name = format!("<addr2line::function::Function<{slice}> as core::fmt::Debug>::fmt");
        assert_eq!(
            shortened(&name),
            "<addr2line::function::Function<EndianSlice<LittleEndian>> as core::fmt::Debug>::fmt"
        );
        assert_eq!(
            with_arguments_to_depth(&name, 0),
            "<addr2line::function::Function<…> as core::fmt::Debug>::fmt"
        );
        assert_eq!(
            shortened("alloc::vec::Vec<app::Frame>::push"),
            "alloc::vec::Vec<app::Frame>::push"
        );
    }
}
