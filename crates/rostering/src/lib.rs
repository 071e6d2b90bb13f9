//! Staff rostering on the [`metaheur`] core. See [`nurse`].

pub mod nurse;

pub use metaheur_files::{Clock, Date, Error, Hours, Result, Weekday};
