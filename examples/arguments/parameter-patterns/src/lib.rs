//! Patterns in parameters: what they change for the caller, and inside the function.

pub mod drops;
pub mod spellings;

#[inline(never)]
pub fn halve(level: u32) -> u32 {
    level / 2
}

#[cfg(feature = "ref-parameter")]
#[expect(clippy::toplevel_ref_arg, reason = "the mistake on show")]
#[inline(never)]
pub fn halve_ref(ref level: u32) -> u32 {
    *level / 2
}

#[inline(never)]
pub fn halve_deref(&level: &u32) -> u32 {
    level / 2
}

#[cfg(feature = "rejected-mixed-modes")]
pub fn weigh((count, &weight): &(u32, &u32)) -> u32 {
    count * weight
}

#[cfg(not(feature = "rejected-mixed-modes"))]
pub fn weigh(&(count, &weight): &(u32, &u32)) -> u32 {
    count * weight
}

// ANCHOR: palette
pub type Palette = [u32; 256];

#[inline(never)]
pub fn color(&palette: &Palette, index: u8) -> u32 {
    palette[usize::from(index)]
}

#[inline(never)]
pub fn describe(&palette: &Palette) -> String {
    format!("{palette:x?}")
}
// ANCHOR_END: palette

#[inline(never)]
pub fn describe_borrowed(palette: &Palette) -> String {
    format!("{palette:x?}")
}

pub struct Theme {
    pub name: String,
    pub palette: Palette,
}

#[inline(never)]
pub fn export_parts(Theme { name, palette }: Theme) -> String {
    format!("{name}: {palette:x?}")
}

#[inline(never)]
pub fn export_whole(theme: Theme) -> String {
    format!("{}: {:x?}", theme.name, theme.palette)
}

pub async fn color_copied(&palette: &Palette, index: impl Future<Output = u8>) -> u32 {
    let index = index.await;
    palette[usize::from(index)]
}

pub async fn color_borrowed(palette: &Palette, index: impl Future<Output = u8>) -> u32 {
    let index = index.await;
    palette[usize::from(index)]
}
