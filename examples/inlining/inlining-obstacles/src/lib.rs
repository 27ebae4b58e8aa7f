use std::io::Write;

#[derive(Clone, Copy)]
pub enum Format {
    Raw,
    Hex,
    Csv,
}

#[inline]
pub fn emit(format: Format, value: u32, out: &mut Vec<u8>) {
    match format {
        Format::Raw => out.push(value as u8),
        Format::Hex => {
            for byte in value.to_be_bytes() {
                write!(out, "{byte:02x}").unwrap();
            }
        }
        Format::Csv => {
            out.extend(format!("{},{}", value >> 16, value & 0xffff).bytes())
        }
    }
}

// ANCHOR: middle
pub fn emit_length(format: Format, text: &str, out: &mut Vec<u8>) {
    emit(format, text.len() as u32, out);
}
// ANCHOR_END: middle

#[inline]
pub fn emit_length_hinted(format: Format, text: &str, out: &mut Vec<u8>) {
    emit(format, text.len() as u32, out);
}
