impl Machine {
    #[cfg_attr(feature = "hint", inline)]
    pub fn step(&mut self, [opcode, operand]: [u8; 2]) {
        let register = &mut self.registers[usize::from(operand % 16)];
        let (total, value) = (self.total, *register);
        match opcode {
            0 => self.total = operand.into(),
            1 => self.total = value,
            2 => *register = total,
            3 => (self.total, *register) = (value, total),
            4 => (self.total, self.flag) = total.overflowing_add(value),
            5 => (self.total, self.flag) = total.overflowing_sub(value),
            6 => (self.total, self.flag) = total.overflowing_mul(value),
            7 => self.total = total.checked_div(value).unwrap_or(0),
            8 => self.total = total.checked_rem(value).unwrap_or(0),
            9 => self.total &= value,
            10 => self.total |= value,
            11 => self.total ^= value,
            12 => self.total = total.unbounded_shl(value),
            13 => self.total = total.unbounded_shr(value),
            14 => self.total = total.rotate_left(value),
            15 => self.total = total.wrapping_pow(value),
            16 => self.total = total.min(value),
            17 => self.total = total.max(value),
            18 => self.flag = total == value,
            19 => self.flag = total < value,
            20 => self.total = if self.flag { value } else { total },
            _ => panic!("unknown opcode {opcode}"),
        }
    }
}
