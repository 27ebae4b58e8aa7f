#[derive(Default)]
pub struct Machine {
    pub registers: [u32; 16],
    pub total: u32,
    pub flag: bool,
}
