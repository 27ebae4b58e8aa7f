#[derive(Clone, Copy)]
pub enum Style {
    Blank,
    Plain,
    Words,
    Upper,
}

pub fn write_label(style: Style, name: &str, out: &mut String) {
    match style {
        Style::Blank => {}
        Style::Plain => out.push_str(name),
        Style::Words => {
            for word in name.split('_') {
                out.push_str(word);
                out.push(' ');
            }
        }
        Style::Upper => out.extend(name.chars().flat_map(char::to_uppercase)),
    }
}

#[inline]
pub fn write_label_hinted(style: Style, name: &str, out: &mut String) {
    match style {
        Style::Blank => {}
        Style::Plain => out.push_str(name),
        Style::Words => {
            for word in name.split('_') {
                out.push_str(word);
                out.push(' ');
            }
        }
        Style::Upper => out.extend(name.chars().flat_map(char::to_uppercase)),
    }
}

#[inline(never)]
pub fn heading(name: &str, out: &mut String) {
    write_label(Style::Plain, name, out);
    out.push(':');
}
