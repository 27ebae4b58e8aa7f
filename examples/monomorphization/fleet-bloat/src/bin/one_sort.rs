//! The tool with one deserializer, one serializer and one sort.

#[path = "../tool/command.rs"]
mod command;
#[path = "../tool/read_one.rs"]
mod read;
#[path = "../tool/sort_one.rs"]
mod sort;
#[path = "../tool/write_one.rs"]
mod write;

fn main() -> std::io::Result<()> {
    command::run()
}
