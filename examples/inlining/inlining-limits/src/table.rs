use crate::label::{Style, write_label, write_label_hinted};

#[inline(never)]
pub fn cell(name: &str, out: &mut String) {
    write_label(Style::Plain, name, out);
    out.push('|');
}

#[inline(never)]
pub fn cell_hinted(name: &str, out: &mut String) {
    write_label_hinted(Style::Plain, name, out);
    out.push(',');
}

#[inline(never)]
pub fn styled_cell(style: Style, name: &str, out: &mut String) {
    write_label_hinted(style, name, out);
    write_label_hinted(style, "_", out);
}
