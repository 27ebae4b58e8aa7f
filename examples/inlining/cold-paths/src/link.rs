// ANCHOR: link
#[derive(Default)]
pub struct Link {
    pub bytes: u64,
    pub runts: u64,
}

impl Link {
    #[cfg_attr(feature = "cold", cold)]
    #[cfg_attr(feature = "never", inline(never))]
    fn count_runt(&mut self) {
        self.runts += 1;
    }

    #[inline(never)]
    pub fn receive(&mut self, length: u64) {
        if length < 64 {
            self.count_runt();
        }
        self.bytes += length;
    }
}
// ANCHOR_END: link
