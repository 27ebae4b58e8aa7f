//! A trait with a type parameter, whose argument is coerced as long as there is one impl.

use std::ops::AddAssign;

pub struct Tag(pub String);

impl AddAssign<&str> for Tag {
    fn add_assign(&mut self, suffix: &str) {
        self.0.push_str(suffix);
    }
}

#[cfg(feature = "rejected-second-impl")]
impl AddAssign<char> for Tag {
    fn add_assign(&mut self, suffix: char) {
        self.0.push(suffix);
    }
}

pub fn add_version(tag: &mut Tag, version: u32) {
    *tag += &version.to_string();
}
