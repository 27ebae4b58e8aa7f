//! The tool as it was first written.

#[path = "../tool/command.rs"]
mod command;
#[path = "../tool/read_many.rs"]
mod read;
#[path = "../tool/sort_many.rs"]
mod sort;
#[path = "../tool/write_many.rs"]
mod write;

fn main() -> std::io::Result<()> {
    command::run()
}
