//! Asks for an instance whose assertion fails.

fn main() {
    println!("{}", instantiation_errors::slot::<100>(7));
}
