//! Changing a plan in the course of its day.
//!
//! [`Replan`] marks what is done. What is left of the day is then a problem like any other, [`Rest`], in which each vehicle starts
//! where it is. Both the search and the check work on that.

mod freeze;
mod goods;
mod jobs;
mod past;
mod plans;
mod progress;
mod report;
mod rest;
mod rules;
mod vehicles;

pub use freeze::Replan;
pub(super) use rest::Rest;
