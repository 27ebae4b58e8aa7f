#![expect(clippy::needless_borrowed_reference, reason = "one of the spellings")]

// ANCHOR: spellings
pub struct Size {
    pub width: u32,
    pub height: u32,
}

#[inline(never)]
pub fn by_fields(size: &Size) -> u32 {
    size.width * size.height
}

#[inline(never)]
pub fn by_copies(&Size { width, height }: &Size) -> u32 {
    width * height
}

#[inline(never)]
pub fn by_ergonomics(Size { width, height }: &Size) -> u32 {
    *width * *height
}

#[inline(never)]
pub fn by_refs(&Size { ref width, ref height }: &Size) -> u32 {
    *width * *height
}
// ANCHOR_END: spellings
