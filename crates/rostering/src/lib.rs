//! Staff rostering on the [`metaheur`] core: a ward of [`nurse`]s, one [`rotating`] roster for all, fixed
//! [`cohorts`], or teams of [`technicians`].
//!
//! The feature `milp`, which is on by default, adds the methods and proofs that need HiGHS.
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod cohorts;
pub mod nurse;
pub mod rotating;
pub mod technicians;

pub use metaheur_files::{Clock, Date, Decimal, Error, Hours, Result, Warning, Weekday};

// So that unit tests can share the integration tests' wards.
#[cfg(test)]
extern crate self as metaheur_rostering;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
