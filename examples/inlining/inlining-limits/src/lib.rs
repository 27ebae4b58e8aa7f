//! Ordinary surroundings that take away a gain from inlining.

pub mod gain;
pub mod history;
pub mod label;
pub mod sizes;
pub mod table;
pub mod track;
