// ANCHOR: track
pub struct Track {
    pub samples: Vec<i16>,
    pub clipped: Vec<usize>,
}

impl Track {
    fn sample(&self, index: usize) -> i16 {
        self.samples[index]
    }

    #[inline(never)]
    pub fn mark_clipped(&mut self) {
        for index in 0..self.samples.len() {
            if self.sample(index) == i16::MAX {
                self.clipped.push(index);
            }
        }
    }

    #[inline(never)]
    pub fn list_clipped(&self, clipped: &mut Vec<usize>) {
        for index in 0..self.samples.len() {
            if self.sample(index) == i16::MAX {
                clipped.push(index);
            }
        }
    }
}
// ANCHOR_END: track
