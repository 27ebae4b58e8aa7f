use std::io::{self, Write};

// ANCHOR: table
pub struct Table<W> {
    out: W,
    layout: Layout,
}

impl<W: Write> Table<W> {
    pub fn row(&mut self, cells: &[&str]) -> io::Result<()> {
        let line = self.layout.lay_out(cells);
        self.out.write_all(line.as_bytes())
    }
}

struct Layout {
    widths: Vec<usize>,
}
// ANCHOR_END: table

// ANCHOR: layout
impl Layout {
    fn lay_out(&self, cells: &[&str]) -> String {
        let mut line = String::new();
        for (cell, &width) in cells.iter().zip(&self.widths) {
            line.extend(cell.chars().chain(std::iter::repeat(' ')).take(width));
            line.push('|');
        }
        line + "\n"
    }
}
// ANCHOR_END: layout

#[inline(never)]
pub fn print_everywhere(cells: &[&str]) -> io::Result<Vec<u8>> {
    let layout = || Layout { widths: vec![8, 4] };
    Table { out: io::stdout(), layout: layout() }.row(cells)?;
    Table { out: io::stderr(), layout: layout() }.row(cells)?;
    let mut table = Table { out: Vec::new(), layout: layout() };
    table.row(cells)?;
    Ok(table.out)
}
