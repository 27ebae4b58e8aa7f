pub struct Grid {
    pub width: usize,
    pub height: usize,
    pub depth: usize,
    pub cells: Vec<f32>,
}

// ANCHOR: grid
impl Grid {
    fn at(&self, x: usize, y: usize, z: usize) -> f32 {
        assert!(x < self.width, "x is {x}, but the limit is {}", self.width);
        assert!(y < self.height, "y is {y}, but the limit is {}", self.height);
        assert!(z < self.depth, "z is {z}, but the limit is {}", self.depth);
        self.cells[(z * self.height + y) * self.width + x]
    }
}

#[cold]
#[inline(never)]
fn outside(axis: char, index: usize, limit: usize) -> ! {
    panic!("{axis} is {index}, but the limit is {limit}")
}
// ANCHOR_END: grid

impl Grid {
    fn at_split(&self, x: usize, y: usize, z: usize) -> f32 {
        if x >= self.width {
            outside('x', x, self.width);
        }
        if y >= self.height {
            outside('y', y, self.height);
        }
        if z >= self.depth {
            outside('z', z, self.depth);
        }
        self.cells[(z * self.height + y) * self.width + x]
    }

    #[inline(never)]
    pub fn slope(&self, x: usize, y: usize, z: usize) -> f32 {
        self.at(x + 1, y, z) - self.at(x, y, z)
    }

    #[inline(never)]
    pub fn slope_split(&self, x: usize, y: usize, z: usize) -> f32 {
        self.at_split(x + 1, y, z) - self.at_split(x, y, z)
    }
}
