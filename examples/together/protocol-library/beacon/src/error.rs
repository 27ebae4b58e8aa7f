use core::fmt;

// ANCHOR: error
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Error {
    Truncated,
    Version(u8),
    Host,
    TooLong,
    NoRoom { needed: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truncated => f.write_str("the message ends early"),
            Self::Version(version) => write!(f, "unknown version {version}"),
            Self::Host => f.write_str("the host name is not UTF-8"),
            Self::TooLong => f.write_str("a field is too long"),
            Self::NoRoom { needed } => write!(f, "the buffer needs {needed} bytes"),
        }
    }
}

impl core::error::Error for Error {}
// ANCHOR_END: error
