use std::hint::black_box;

struct Block {
    samples: [i32; 256],
}

#[inline(never)]
fn level(value: i32) -> Block {
    Block { samples: [value; 256] }
}

#[inline(never)]
fn ramp(step: i32) -> Block {
    Block { samples: std::array::from_fn(|index| step * index as i32) }
}

fn main() {
    let (level, ramp) = (level(black_box(3)), ramp(black_box(3)));
    assert_eq!(black_box(&level).samples[1], black_box(&ramp).samples[1]);
}
