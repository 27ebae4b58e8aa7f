//! An interpreter whose `step` stands beside its only caller, or in a module `vm`.

use std::hint::black_box;

// `include!` lets the same text stand in either module.
cfg_select! {
    feature = "move-both" => {
        use vm::Machine;
        mod vm {
            include!("machine.rs");
            include!("step.rs");
        }
    }
    feature = "move-impl" => {
        include!("machine.rs");
        mod vm {
            use super::Machine;
            include!("step.rs");
        }
    }
    _ => {
        include!("machine.rs");
        include!("step.rs");
    }
}

// ANCHOR: run
#[inline(never)]
fn run(program: &[[u8; 2]]) -> u32 {
    let mut machine = Machine::default();
    for &instruction in program {
        machine.step(instruction);
    }
    machine.total
}
// ANCHOR_END: run

fn main() {
    let square_three = [[0, 3], [2, 1], [6, 1], [2, 2]];
    let program: [_; 1000] = std::array::from_fn(|at| square_three[at % 4]);
    assert_eq!(run(black_box(&program)), 9);
}
