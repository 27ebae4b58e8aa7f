use inline_trait_methods::Sink;

pub struct Counter(usize);

#[inline]
impl Sink for Counter {
    fn put(&mut self, _: u8) {
        self.0 += 1;
    }
}
