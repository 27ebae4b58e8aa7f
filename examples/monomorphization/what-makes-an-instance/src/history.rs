// ANCHOR: history
pub struct History<T>(pub Vec<T>);

impl<T> History<T> {
    pub fn push(&mut self, reading: T) {
        self.0.push(reading);
    }

    pub fn newest(&self) -> Option<&T> {
        self.0.last()
    }
}
// ANCHOR_END: history

pub fn exercise() {
    let (mut wind, mut rain) = (History(Vec::new()), History(Vec::new()));
    wind.push(12_u8);
    rain.push(0.5_f32);
    assert!(wind.newest().is_some());
}
