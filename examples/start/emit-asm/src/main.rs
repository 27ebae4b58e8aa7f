//! A word counter in two modules. `main` is the only caller of `report::print`.

mod report;
mod tally;

// ANCHOR: main
fn main() {
    let text: Vec<String> = std::env::args().skip(1).collect();
    report::print(tally::words(&text.join(" ")));
}
// ANCHOR_END: main
