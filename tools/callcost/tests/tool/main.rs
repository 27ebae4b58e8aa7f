//! Tests of callcost from outside. They are one program, so that slow ones run beside the others.

mod book;
mod builds;
mod commands;
mod common;
mod libraries;
mod loops;
mod names;
mod passing;
mod pin;
mod released;
mod robustness;
mod workshop;
