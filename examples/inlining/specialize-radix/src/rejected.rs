pub enum Notation {
    Decimal,
    Hex,
}

pub fn by_enum<const NOTATION: Notation>() {}
pub fn by_text<const PREFIX: &'static str>() {}
pub fn by_float<const SCALE: f64>() {}
