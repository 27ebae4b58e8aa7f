// ANCHOR: quote
fn quote(word: impl AsRef<[u8]>) -> String {
    format!("\"{}\"", word.as_ref().escape_ascii())
}

pub fn commands() -> [String; 4] {
    [quote(b"GET"), quote(b"POST"), quote(b"PATCH"), quote(b"DELETE")]
}
// ANCHOR_END: quote

fn quote_slice(word: &[u8]) -> String {
    format!("\"{}\"", word.escape_ascii())
}

pub fn commands_from_slices() -> [String; 4] {
    [
        quote_slice(b"GET"),
        quote_slice(b"POST"),
        quote_slice(b"PATCH"),
        quote_slice(b"DELETE"),
    ]
}
