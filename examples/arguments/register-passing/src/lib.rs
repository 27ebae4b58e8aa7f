//! Small values on their way into functions that are not inlined.

// ANCHOR: draw
#[inline(never)]
pub fn draw(
    text: &str,
    scale: f32,
    origin: [f32; 3],
    color: u32,
    clip: (u32, u32),
    layer: u32,
) {
    std::hint::black_box((text, scale, origin, color, clip, layer));
}
// ANCHOR_END: draw

// ANCHOR: floats
pub struct Size {
    pub width: f32,
    pub height: f32,
}

#[inline(never)]
pub fn area(size: Size) -> f32 {
    size.width * size.height
}

#[inline(never)]
pub fn area_of_array(size: [f32; 2]) -> f32 {
    size[0] * size[1]
}

#[inline(never)]
pub fn volume(size: [f32; 3]) -> f32 {
    size[0] * size[1] * size[2]
}
// ANCHOR_END: floats

// ANCHOR: margins
#[repr(C)]
pub struct Margins {
    pub left: u32,
    pub right: u32,
    pub top: u32,
    pub bottom: u32,
}

#[unsafe(no_mangle)]
pub fn horizontal(margins: Margins) -> u32 {
    margins.left + margins.right
}

#[unsafe(no_mangle)]
pub extern "C" fn horizontal_c(margins: Margins) -> u32 {
    margins.left + margins.right
}
// ANCHOR_END: margins

#[cfg(target_arch = "x86_64")]
pub mod simd {
    use std::arch::x86_64::{__m128, _mm_add_ps};

    #[inline(never)]
    pub fn mix(left: __m128, right: __m128) -> __m128 {
        // SAFETY: every x86-64 processor has SSE.
        unsafe { _mm_add_ps(left, right) }
    }

    #[inline(never)]
    #[allow(improper_ctypes_definitions, reason = "only Rust calls it")]
    pub extern "C" fn mix_c(left: __m128, right: __m128) -> __m128 {
        // SAFETY: every x86-64 processor has SSE.
        unsafe { _mm_add_ps(left, right) }
    }
}

#[inline(never)]
pub fn version_of_8(header: [u8; 8]) -> u8 {
    header[0]
}

#[inline(never)]
pub fn version_of_9(header: [u8; 9]) -> u8 {
    header[0]
}

#[inline(never)]
pub fn length(span: (u64, u64)) -> u64 {
    span.1 - span.0
}

#[inline(never)]
pub fn reversed(span: (u64, u64)) -> (u64, u64) {
    (span.1, span.0)
}

#[inline(never)]
pub fn reversed_wide(span: (u128, u128)) -> (u128, u128) {
    (span.1, span.0)
}

pub struct Overflow {
    pub limit: u64,
}

pub enum Number {
    Integer(i64),
    Float(f64),
}

#[inline(never)]
pub fn checked_count(count: u64, limit: u64) -> Result<u64, Box<Overflow>> {
    if count <= limit { Ok(count) } else { Err(Box::new(Overflow { limit })) }
}

#[inline(never)]
pub fn checked_share(count: u64, limit: u64) -> Result<f64, Box<Overflow>> {
    checked_count(count, limit).map(|count| count as f64 / limit as f64)
}

#[inline(never)]
pub fn read_length(bytes: &[u8]) -> std::io::Result<usize> {
    read_tag(bytes).map(|tag| tag as usize)
}

#[inline(never)]
pub fn read_tag(bytes: &[u8]) -> std::io::Result<u32> {
    let tag = bytes.first_chunk().ok_or(std::io::ErrorKind::UnexpectedEof)?;
    Ok(u32::from_le_bytes(*tag))
}

#[inline(never)]
pub fn half(value: i64) -> Number {
    if value % 2 == 0 {
        Number::Integer(value / 2)
    } else {
        Number::Float(value as f64 / 2.0)
    }
}

#[inline(never)]
pub fn first_word(text: &str) -> Option<&str> {
    text.split(' ').next()
}

#[inline(never)]
pub fn ordered(start: u64, end: u64) -> Option<(u64, u64)> {
    (start <= end).then_some((start, end))
}
