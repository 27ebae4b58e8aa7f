//! Uses of generic code that do and do not make a new instance.

mod history;
mod labels;
mod pairs;

fn main() {
    history::exercise();
    labels::exercise();
    pairs::exercise();
}
