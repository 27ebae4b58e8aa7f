//! The order in which the two halves of an argument are dropped.

/// Prints its name when it is dropped.
pub struct Handle(pub &'static str);

impl Drop for Handle {
    fn drop(&mut self) {
        print!(" {}", self.0);
    }
}

pub fn close_whole(_pair: (Handle, Handle)) {}

pub fn close_parts((_file, _lock): (Handle, Handle)) {}
