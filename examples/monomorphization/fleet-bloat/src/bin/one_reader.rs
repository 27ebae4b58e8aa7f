//! The tool with one deserializer.

#[path = "../tool/command.rs"]
mod command;
#[path = "../tool/read_one.rs"]
mod read;
#[path = "../tool/sort_many.rs"]
mod sort;
#[path = "../tool/write_many.rs"]
mod write;

fn main() -> std::io::Result<()> {
    command::run()
}
