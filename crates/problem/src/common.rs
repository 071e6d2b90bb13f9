//! What our own problem crates share. Each of them offers the same calls on types of its own, and these macros write those.
//! They are no part of this crate's API: a problem of yours needs only the trait.

mod interface;
mod options;
mod published;
mod service;
