//! Decides which branches are calls and where they go, by following values through registers.
//!
//! The instruction alone does not tell. `call r12` is a static call if `r12` was loaded from the
//! GOT on every path to it, and `jmp rax` is no call at all if `rax` came from a jump table.

use std::collections::{BTreeMap, BTreeSet};

use iced_x86::{
    FlowControl, Instruction, InstructionInfoFactory, Mnemonic, OpAccess, OpKind, Register,
};

use super::{branch_target, instructions, is_padding, returns, slot_read_by};
use crate::program::format::LandingPad;
use crate::program::image::Image;
use crate::program::{Body, Call, Function, Step, Target};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Held {
    Unknown,
    Pointer(Target),
    /// An offset read from the table at this address.
    TableOffset(u64),
    /// Such an offset added to the address of its table.
    TableDestination(u64),
}

/// Memory is not tracked: a pointer that was stored could have been changed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Registers([Held; 16]);

impl Registers {
    const UNKNOWN: Self = Self([Held::Unknown; 16]);
    const CALLEE_SAVED: [Register; 6] =
        [Register::RBX, Register::RBP, Register::R12, Register::R13, Register::R14, Register::R15];

    fn get(&self, register: Register) -> Held {
        if register.is_gpr64() { self.0[register.number()] } else { Held::Unknown }
    }

    fn set(&mut self, register: Register, held: Held) {
        if register.is_gpr() {
            self.0[register.full_register().number()] = held;
        }
    }

    fn after_call(&self) -> Self {
        let mut kept = Self::UNKNOWN;
        Self::CALLEE_SAVED.into_iter().for_each(|saved| kept.set(saved, self.get(saved)));
        kept
    }

    /// What is known whichever of two paths was taken.
    fn meet(self, other: Self) -> Self {
        Self(std::array::from_fn(
            |n| if self.0[n] == other.0[n] { self.0[n] } else { Held::Unknown },
        ))
    }
}

struct Tracer<'a, 'f> {
    image: &'a Image,
    instructions: Vec<Instruction>,
    body: Body<'f>,
    /// The state before each instruction that has been reached.
    states: Vec<Option<Registers>>,
    pending: BTreeSet<usize>,
    /// Addresses that the function takes. A jump table ends where the next one begins.
    referenced: BTreeSet<u64>,
    landing_pads: Vec<LandingPad>,
    effects: InstructionInfoFactory,
}

pub(super) fn trace<'a>(image: &Image, function: &'a Function) -> Body<'a> {
    let instructions = instructions(image, function);
    let steps = instructions.iter().map(|instruction| Step {
        address: instruction.ip(),
        is_return: instruction.flow_control() == FlowControl::Return,
        is_padding: is_padding(instruction),
        ..Step::default()
    });
    let mut tracer = Tracer {
        image,
        states: vec![None; instructions.len()],
        pending: BTreeSet::new(),
        referenced: instructions.iter().map(Instruction::memory_displacement64).collect(),
        landing_pads: image.landing_pads(function),
        effects: InstructionInfoFactory::new(),
        body: Body {
            function,
            steps: steps.collect(),
            calls: BTreeMap::new(),
            switches: BTreeMap::new(),
        },
        instructions,
    };
    tracer.run_from(0, Registers::UNKNOWN);

    // Code that no path was found to may still hold calls.
    for at in 0..tracer.states.len() {
        if tracer.states[at].is_none() && !tracer.body.steps[at].is_padding {
            tracer.run_from(at, Registers::UNKNOWN);
        }
    }
    tracer.body
}

impl Tracer<'_, '_> {
    fn run_from(&mut self, start: usize, state: Registers) {
        self.reach(start, state);
        while let Some(at) = self.pending.pop_first() {
            if let Some(state) = self.states[at] {
                self.step(at, state);
            }
        }
    }

    fn reach(&mut self, at: usize, state: Registers) {
        let Some(known) = self.states.get_mut(at) else { return };
        let met = Some(known.map_or(state, |known| known.meet(state)));
        if *known != met {
            *known = met;
            self.pending.insert(at);
        }
    }

    fn go(&mut self, from: usize, to: usize, state: Registers) {
        if to < self.instructions.len() && !self.body.steps[from].next.contains(&to) {
            self.body.steps[from].next.push(to);
        }
        self.reach(to, state);
    }

    fn index_of(&self, address: u64) -> Option<usize> {
        self.instructions.binary_search_by_key(&address, Instruction::ip).ok()
    }

    fn landing_pad_of(&self, call: u64) -> Option<usize> {
        let (calls, pad) = self
            .landing_pads
            .get(self.landing_pads.partition_point(|(calls, _)| calls.end <= call))?;
        self.index_of(*pad).filter(|_| calls.contains(&call))
    }

    fn step(&mut self, at: usize, state: Registers) {
        let instruction = self.instructions[at];
        match instruction.flow_control() {
            FlowControl::Call | FlowControl::IndirectCall if instruction.op_count() > 0 => {
                let target = self.destination(&instruction, &state);
                self.body.calls.insert(at, Call { target, is_tail: false });
                if let Some(pad) = self.landing_pad_of(instruction.ip()) {
                    self.body.steps[at].unwind = Some(pad);
                    self.reach(pad, state.after_call());
                }
                if target.is_none_or(|target| returns(self.image, target)) {
                    self.go(at, at + 1, state.after_call());
                }
            }
            FlowControl::ConditionalBranch => {
                self.jump(at, state);
                self.go(at, at + 1, state);
            }
            FlowControl::UnconditionalBranch | FlowControl::IndirectBranch => self.jump(at, state),
            FlowControl::Return | FlowControl::Exception => {}
            _ => {
                let next = self.execute(&instruction, state);
                self.go(at, at + 1, next);
            }
        }
    }

    fn jump(&mut self, at: usize, state: Registers) {
        let instruction = self.instructions[at];
        if let Some(inside) = self.index_of(instruction.near_branch_target()) {
            return self.go(at, inside, state);
        }
        let arms = self.table_destinations(&instruction, &state);
        if arms.is_empty() && !self.body.switches.contains_key(&at) {
            let target = self.destination(&instruction, &state);
            self.body.calls.insert(at, Call { target, is_tail: true });
            return;
        }
        // A later visit may know less about the registers, but it is still the same table.
        for arm in self.body.switches.entry(at).or_insert(arms).clone() {
            if let Some(arm) = self.index_of(arm) {
                self.go(at, arm, state);
            }
        }
    }

    fn destination(&self, branch: &Instruction, state: &Registers) -> Option<Target> {
        match (branch.op0_kind(), state.get(branch.op0_register())) {
            (OpKind::NearBranch64, _) => {
                Some(branch_target(self.image, branch.near_branch_target()))
            }
            (OpKind::Register, Held::Pointer(target)) => Some(target),
            _ => slot_read_by(self.image, branch),
        }
    }

    /// The arms of a `match`. A table of other functions has none: jumping through it is a call.
    fn table_destinations(&self, jump: &Instruction, state: &Registers) -> Vec<u64> {
        let entries = |table: u64| {
            let data = self.image.data_from(table);
            let next = self.referenced.range(table.saturating_add(1)..).next();
            &data[..next.map_or(data.len(), |next| data.len().min((next - table) as usize))]
        };
        let is_inside = |address: &u64| self.index_of(*address).is_some_and(|at| at > 0);
        if let Held::TableDestination(table) = state.get(jump.op0_register()) {
            let offsets = entries(table).as_chunks().0.iter().map(|&e| i32::from_le_bytes(e));
            let arms = offsets.map(|offset| table.wrapping_add_signed(offset.into()));
            // An arm that cannot be taken points just past the function.
            let end = self.body.function.range().end;
            arms.filter(|&arm| arm != end).take_while(is_inside).collect()
        } else if jump.memory_base() == Register::None && jump.memory_index_scale() == 8 {
            let arms = entries(jump.memory_displacement64()).as_chunks().0.iter();
            arms.map(|&entry| u64::from_le_bytes(entry)).take_while(is_inside).collect()
        } else {
            Vec::new()
        }
    }

    fn execute(&mut self, instruction: &Instruction, mut state: Registers) -> Registers {
        let result = self.result(instruction, &state);
        for used in self.effects.info(instruction).used_registers() {
            if !matches!(used.access(), OpAccess::Read | OpAccess::CondRead) {
                state.set(used.register(), Held::Unknown);
            }
        }
        if result != Held::Unknown && instruction.op0_register().is_gpr64() {
            state.set(instruction.op0_register(), result);
        }
        state
    }

    fn result(&self, i: &Instruction, state: &Registers) -> Held {
        match (i.mnemonic(), i.op1_kind()) {
            (Mnemonic::Mov, OpKind::Register) => state.get(i.op1_register()),
            (Mnemonic::Mov, OpKind::Memory) => {
                slot_read_by(self.image, i).map_or(Held::Unknown, Held::Pointer)
            }
            (Mnemonic::Lea, _) if i.is_ip_rel_memory_operand() => {
                Held::Pointer(Target::Address(i.ip_rel_memory_address()))
            }
            (Mnemonic::Movsxd, OpKind::Memory) => match state.get(i.memory_base()) {
                Held::Pointer(Target::Address(table)) => Held::TableOffset(table),
                // Unoptimized code scales the index first, and then either register can be the table.
                _ => match state.get(i.memory_index()) {
                    Held::Pointer(Target::Address(table)) => Held::TableOffset(table),
                    _ => Held::Unknown,
                },
            },
            (Mnemonic::Add, OpKind::Register) => {
                match (state.get(i.op0_register()), state.get(i.op1_register())) {
                    (Held::TableOffset(table), _) | (_, Held::TableOffset(table)) => {
                        Held::TableDestination(table)
                    }
                    _ => Held::Unknown,
                }
            }
            _ => Held::Unknown,
        }
    }
}
