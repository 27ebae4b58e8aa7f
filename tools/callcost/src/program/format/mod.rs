//! Reads a file into an image: its symbols, their sizes, its imports and its pointer slots.

mod elf;
mod unwind;

pub use unwind::LandingPad;

use super::image::Image;

/// Absent if the format is unknown or the file is damaged.
pub fn read(bytes: Vec<u8>) -> Option<Image> {
    let image = match object::File::parse(&*bytes).ok()? {
        object::File::Elf64(file) => elf::read(&file),
        _ => return None,
    };
    Some(Image { bytes, ..image })
}
