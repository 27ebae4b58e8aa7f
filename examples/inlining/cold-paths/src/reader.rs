use std::io::{self, Read};

// ANCHOR: reader
pub struct Reader<'a> {
    source: &'a mut dyn Read,
    buffer: Vec<u8>,
    next: usize,
}
// ANCHOR_END: reader

impl<'a> Reader<'a> {
    pub fn new(source: &'a mut dyn Read) -> Self {
        Self { source, buffer: Vec::new(), next: 0 }
    }
}

// ANCHOR: split
impl Reader<'_> {
    fn byte(&mut self) -> Option<u8> {
        let Some(&byte) = self.buffer.get(self.next) else {
            return self.refill();
        };
        self.next += 1;
        Some(byte)
    }

    #[cfg_attr(feature = "cold", cold)]
    #[cfg_attr(feature = "never", inline(never))]
    fn refill(&mut self) -> Option<u8> {
        self.buffer.resize(4096, 0);
        let length = loop {
            match self.source.read(&mut self.buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result.unwrap_or(0),
            }
        };
        self.buffer.truncate(length);
        self.next = 1;
        self.buffer.first().copied()
    }
}
// ANCHOR_END: split

#[inline(never)]
pub fn sum_words(reader: &mut Reader<'_>) -> u64 {
    let mut sum = 0;
    while let (Some(high), Some(low)) = (reader.byte(), reader.byte()) {
        sum += u64::from(u16::from_be_bytes([high, low]));
    }
    sum
}
