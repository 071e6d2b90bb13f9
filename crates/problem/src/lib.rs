#![doc = include_str!("../README.md")]

mod common;
mod method;
mod problem;
mod verdict;

pub use metaheur_files::{Error, Result, Warning};
pub use method::NamedMethod;
pub use problem::{Answer, Problem, Request, Schema, Sense};
pub use verdict::{Findings, Verdict};
