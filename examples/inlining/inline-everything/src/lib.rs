//! The encoder of a game protocol: two helpers, and thirty messages of eight fields.

// ANCHOR: helpers
#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "always", inline(always))]
fn put_varint(out: &mut Vec<u8>, mut value: u64) {
    while value >= 0x80 {
        out.push(value as u8 | 0x80);
        value >>= 7;
    }
    out.push(value as u8);
}

#[cfg_attr(feature = "hint", inline)]
#[cfg_attr(feature = "always", inline(always))]
#[cfg_attr(feature = "never", inline(never))]
fn put_field(out: &mut Vec<u8>, tag: u64, value: u64) {
    if value != 0 {
        put_varint(out, tag);
        put_varint(out, value);
    }
}
// ANCHOR_END: helpers

pub type Encoder = fn(&[u64; 8], &mut Vec<u8>);

/// Stands in for a code generator. Each message has tags of its own.
macro_rules! messages {
    ($($name:ident = $id:literal),* $(,)?) => {
        $(fn $name(fields: &[u64; 8], out: &mut Vec<u8>) {
            put_field(out, $id * 8, fields[0]);
            put_field(out, $id * 8 + 1, fields[1]);
            put_field(out, $id * 8 + 2, fields[2]);
            put_field(out, $id * 8 + 3, fields[3]);
            put_field(out, $id * 8 + 4, fields[4]);
            put_field(out, $id * 8 + 5, fields[5]);
            put_field(out, $id * 8 + 6, fields[6]);
            put_field(out, $id * 8 + 7, fields[7]);
        })*

        pub static ENCODERS: &[Encoder] = &[$($name),*];
    };
}

messages! {
    login = 2, logout = 3, ping = 4, pong = 5, join = 6,
    leave = 7, invite = 8, kick = 9, ban = 10, mute = 11,
    walk = 12, jump = 13, attack = 14, defend = 15, cast = 16,
    heal = 17, equip = 18, discard = 19, pickup = 20, trade = 21,
    buy = 22, sell = 23, craft = 24, repair = 25, spawn = 26,
    despawn = 27, damage = 28, death = 29, score = 30, rank = 31,
}

pub const FIELDS: [u64; 8] = [7, 300, 0, 70_000, 1, 90, 1500, 42];
