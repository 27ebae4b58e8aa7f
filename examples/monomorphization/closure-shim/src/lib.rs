//! Takes a callback, which the `erased` feature puts behind `dyn`.

#[cfg(not(feature = "erased"))]
pub fn for_each_word(text: &str, visit: &mut impl FnMut(&str)) {
    text.split(' ').for_each(visit);
}

#[cfg(feature = "erased")]
pub fn for_each_word(text: &str, visit: &mut dyn FnMut(&str)) {
    text.split(' ').for_each(visit);
}
