#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the message ends early")]
    Truncated,
    #[error("unknown version {0}")]
    Version(u8),
    #[error("the host name is not UTF-8")]
    Host,
    #[error("a field is too long")]
    TooLong,
    #[error("the buffer needs {needed} bytes")]
    NoRoom { needed: usize },
}
