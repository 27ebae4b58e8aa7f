use std::io::{self, Write};

// ANCHOR: table
pub struct Table<W> {
    out: W,
    widths: Vec<usize>,
}

impl<W: Write> Table<W> {
    pub fn row(&mut self, cells: &[&str]) -> io::Result<()> {
        let line = self.lay_out(cells);
        self.out.write_all(line.as_bytes())
    }

    fn lay_out(&self, cells: &[&str]) -> String {
        let mut line = String::new();
        for (cell, &width) in cells.iter().zip(&self.widths) {
            line.extend(cell.chars().chain(std::iter::repeat(' ')).take(width));
            line.push('|');
        }
        line + "\n"
    }
}
// ANCHOR_END: table

#[inline(never)]
pub fn print_everywhere(cells: &[&str]) -> io::Result<Vec<u8>> {
    Table { out: io::stdout(), widths: vec![8, 4] }.row(cells)?;
    Table { out: io::stderr(), widths: vec![8, 4] }.row(cells)?;
    let mut table = Table { out: Vec::new(), widths: vec![8, 4] };
    table.row(cells)?;
    Ok(table.out)
}
