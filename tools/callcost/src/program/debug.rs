//! Reads from DWARF debug info which functions were inlined where, and the source of an instruction.

use std::collections::HashMap;

use gimli::{AttributeValue, DebuggingInformationEntry, Dwarf, EndianSlice, LittleEndian, UnitRef};
use object::{Object, ObjectSection};

use super::image::Image;
use super::{Program, Symbol};
use crate::name::without_llvm_suffix;
use crate::{Error, Result};

type Reader<'a> = EndianSlice<'a, LittleEndian>;

pub struct DebugInfo {
    /// Every function that it describes, by its mangled name.
    pub instances: HashMap<String, Instance>,
}

pub struct Instance {
    pub symbol: Symbol,
    /// Its last name and its generic arguments, as in `widen<u8>`. A legacy symbol has only a hash for those.
    pub spelled_out: String,
    /// An address in each place where it was inlined.
    pub inlined_at: Vec<u64>,
}

/// One of the functions that an instruction belongs to.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Frame {
    pub mangled: String,
    /// Absent where the optimizer made one instruction of several from different lines.
    pub line: Option<(String, u32)>,
}

/// Entries are identified by their offset in `.debug_info`.
#[derive(Default)]
struct Entries<'a> {
    /// The symbol and the plain name of each function.
    names: HashMap<usize, [&'a [u8]; 2]>,
    /// A method's definition points to its declaration, which has the name.
    declarations: HashMap<usize, usize>,
    /// The entry of an inlined function, and an address of its code.
    sites: Vec<(usize, u64)>,
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::Unreadable(format!("cannot read the debug info: {cause}"))
}

fn load(image: &Image) -> Result<Dwarf<Reader<'_>>> {
    let file = object::File::parse(&*image.bytes).map_err(unreadable)?;
    Dwarf::load(|id| match file.section_by_name(id.name()) {
        None => Ok(EndianSlice::new(&[], LittleEndian)),
        Some(section) => match section.compressed_file_range() {
            Ok(range) if range.format == object::CompressionFormat::None => {
                Ok(EndianSlice::new(section.data().unwrap_or_default(), LittleEndian))
            }
            _ => Err(unreadable("it is compressed; link without `--compress-debug-sections`")),
        },
    })
}

impl DebugInfo {
    pub(super) fn read(image: &Image) -> Result<Self> {
        let entries = Entries::read(&load(image)?).map_err(unreadable)?;
        if entries.names.is_empty() {
            return Err(unreadable("there is none; look for a linker flag that strips it"));
        }
        let text = String::from_utf8_lossy;
        let mut instances = HashMap::new();
        for [symbol, name] in entries.names.values() {
            instances.entry(text(symbol).into_owned()).or_insert_with_key(|symbol: &String| {
                Instance {
                    symbol: Symbol::new(symbol),
                    spelled_out: text(name).into_owned(),
                    inlined_at: Vec::new(),
                }
            });
        }
        // Code that the linker dropped has no function around its address.
        let kept = entries
            .sites
            .iter()
            .filter(|(_, address)| image.function_containing(*address).is_some());
        for (origin, address) in kept {
            let names = entries.names.get(entries.declarations.get(origin).unwrap_or(origin));
            if let Some(instance) = names.and_then(|[symbol, _]| instances.get_mut(&*text(symbol)))
            {
                instance.inlined_at.push(*address);
            }
        }
        Ok(Self { instances })
    }

    pub fn instance(&self, symbol: &Symbol) -> Option<&Instance> {
        self.instances.get(without_llvm_suffix(&symbol.mangled))
    }
}

impl Program {
    /// For each address, the functions that its instruction was inlined from, the innermost first.
    pub fn frames(&self, addresses: impl Iterator<Item = u64>) -> Result<Vec<Vec<Frame>>> {
        let context = addr2line::Context::from_dwarf(load(&self.image)?).map_err(unreadable)?;
        let frames_at = |address| -> gimli::Result<Vec<Frame>> {
            let (mut found, mut frames) =
                (context.find_frames(address).skip_all_loads()?, Vec::new());
            while let Some(frame) = found.next()? {
                let mangled =
                    frame.function.map(|function| function.name.to_string_lossy().into_owned());
                let line =
                    frame.location.and_then(|place| Some((place.file?.to_owned(), place.line?)));
                frames.push(Frame { mangled: mangled.unwrap_or_default(), line });
            }
            Ok(frames)
        };
        addresses.map(frames_at).collect::<Result<_, _>>().map_err(unreadable)
    }
}

impl<'a> Entries<'a> {
    fn read(dwarf: &Dwarf<Reader<'a>>) -> gimli::Result<Self> {
        let mut entries = Self::default();
        let mut headers = dwarf.units();
        while let Some(header) = headers.next()? {
            let unit = dwarf.unit(header)?;
            let mut cursor = unit.entries();
            while let Some(entry) = cursor.next_dfs()? {
                entries.add(unit.unit_ref(dwarf), entry)?;
            }
        }
        Ok(entries)
    }

    fn add(
        &mut self,
        unit: UnitRef<'_, Reader<'a>>,
        entry: &DebuggingInformationEntry<Reader<'a>>,
    ) -> gimli::Result<()> {
        let reference = |name| match entry.attr_value(name)? {
            AttributeValue::UnitRef(offset) => Some(offset.to_debug_info_offset(&unit.header)?.0),
            AttributeValue::DebugInfoRef(offset) => Some(offset.0),
            _ => None,
        };
        let Some(offset) = entry.offset().to_debug_info_offset(&unit.header) else { return Ok(()) };
        if entry.tag() == gimli::DW_TAG_subprogram {
            let name = entry.attr_value(gimli::DW_AT_name);
            let symbol = entry.attr_value(gimli::DW_AT_linkage_name).or(name);
            if let Some(declaration) = reference(gimli::DW_AT_specification) {
                self.declarations.insert(offset.0, declaration);
            } else if let Some(symbol) = symbol {
                let names = [unit.attr_string(symbol)?, unit.attr_string(name.unwrap_or(symbol))?];
                self.names.insert(offset.0, names.map(|name| name.slice()));
            }
        } else if entry.tag() == gimli::DW_TAG_inlined_subroutine
            && let Some(origin) = reference(gimli::DW_AT_abstract_origin)
            && let Some(range) = unit.die_ranges(entry)?.next()?
        {
            self.sites.push((origin, range.begin));
        }
        Ok(())
    }
}
