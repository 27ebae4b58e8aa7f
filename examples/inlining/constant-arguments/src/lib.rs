//! Large helpers, each called with a constant and with a value that is known only at run time.

pub mod by_char;
pub mod by_enum;
pub mod by_key;
pub mod by_name;
pub mod in_memory;
mod modes;
pub mod posterize;
pub mod tone;
