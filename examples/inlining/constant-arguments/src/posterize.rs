// ANCHOR: step
#[inline(never)]
fn round_down(level: u32, step: u32) -> u32 {
    level - level % step
}

pub fn posterize(red: u32, green: u32) -> (u32, u32) {
    let green_step = if cfg!(feature = "two-steps") { 16 } else { 32 };
    (round_down(red, 32), round_down(green, green_step))
}
// ANCHOR_END: step
