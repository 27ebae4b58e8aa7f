// Large values, and the functions that make and take them.

// ANCHOR: block
pub struct Block {
    pub samples: [i32; 256],
}

#[inline(never)]
pub fn level(value: i32) -> Block {
    Block { samples: [value; 256] }
}

#[inline(never)]
pub fn play(block: Block) {
    std::hint::black_box(&block);
}

#[inline(never)]
pub fn log(block: &Block) {
    std::hint::black_box(block);
}

#[inline(never)]
pub fn fade(block: &mut Block) {
    block.samples.iter_mut().for_each(|sample| *sample /= 2);
}
// ANCHOR_END: block

// ANCHOR: table
pub type Table = [u32; 2048];

#[inline(never)]
pub fn look_up(table: Table, index: usize) -> u32 {
    table[index % 2048]
}

#[inline(never)]
pub fn total(table: Table) -> u32 {
    table.iter().sum()
}

#[inline(never)]
pub fn look_up_without(mut table: Table, removed: usize, index: usize) -> u32 {
    table[removed % 2048] = 0;
    table[index % 2048]
}
// ANCHOR_END: table

#[inline(never)]
pub fn total_ref(table: &Table) -> u32 {
    table.iter().sum()
}

#[inline(never)]
pub fn try_level(value: i32) -> Option<Block> {
    (value >= 0).then(|| level(value))
}
