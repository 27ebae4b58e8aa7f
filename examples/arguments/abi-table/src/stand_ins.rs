//! What a crate without `core` needs, and types laid out like those of `std`.

#[lang = "pointee_sized"]
pub trait PointeeSized {}
#[lang = "meta_sized"]
pub trait MetaSized: PointeeSized {}
#[lang = "sized"]
pub trait Sized: MetaSized {}
#[lang = "copy"]
pub trait Copy {}
#[lang = "freeze"]
pub unsafe auto trait Freeze {}
#[lang = "unsafe_unpin"]
pub unsafe auto trait UnsafeUnpin {}
#[lang = "unpin"]
pub auto trait Unpin {}

impl Copy for usize {}
impl Copy for u64 {}
impl Copy for u128 {}
impl Copy for f32 {}
impl Copy for f64 {}

pub enum Option<T> {
    None,
    Some(T),
}

pub enum Result<T, E> {
    Ok(T),
    Err(E),
}

/// A reference stands in for the pointer, because it too is never null.
pub struct Box<T: 'static>(&'static T);

pub struct Vec<T: 'static> {
    pub capacity: usize,
    pub start: &'static T,
    pub length: usize,
}

pub struct String(Vec<u8>);

#[allow(non_camel_case_types)]
#[repr(simd)]
pub struct __m128([f32; 4]);
