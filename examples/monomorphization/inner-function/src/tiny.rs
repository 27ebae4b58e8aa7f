// ANCHOR: is_comment
pub fn is_comment(line: impl AsRef<[u8]>) -> bool {
    #[cfg_attr(feature = "pin-inner", inline(never))]
    fn inner(line: &[u8]) -> bool {
        matches!(line, [b'#' | b';', ..] | [b'/', b'/', ..])
    }
    inner(line.as_ref())
}
// ANCHOR_END: is_comment

pub fn exercise(line: &str) {
    assert!(!is_comment(line));
    assert!(!is_comment(line.as_bytes()));
    assert!(!is_comment(String::from(line)));
}
