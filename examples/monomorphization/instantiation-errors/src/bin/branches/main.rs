//! Four spellings of a condition that is known for each type, used with a small and a large one.

mod associated;
mod block;
mod const_fn;
mod plain;

fn main() {
    let (small, large) = std::hint::black_box((7_u32, [7_u32; 64]));
    plain::send(small);
    plain::send(large);
    const_fn::send(small);
    const_fn::send(large);
    block::send(small);
    block::send(large);
    associated::send(small);
    associated::send(large);
}
