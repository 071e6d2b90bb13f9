//! The forms in which rules hand their costs to the search, and the levels of those costs.

mod edit;
mod parts;
mod scale;
mod share;
mod tie;
mod total;

pub(crate) use edit::Edit;
pub(crate) use parts::{Goal, Machine, Parts, Priced};
pub(crate) use scale::{Scale, gcd};
pub(crate) use share::{Share, Sharer};
pub(crate) use tie::{Tie, Ties};
#[cfg(feature = "milp")]
pub(crate) use total::Bound;
pub(crate) use total::{Measure, Total};

/// The cost of a roster, most important first: units of hard rules, regulations, preferences not granted, comfort,
/// and cells changed. Unless the model is [ranked](crate::nurse::search::Model::ranked), every weighted rule counts as a regulation, so
/// that level 1 is the objective plus [`most_reward`](crate::nurse::Instance::most_reward).
pub type Score = metaheur::Lex<5>;

pub(crate) const HARD: usize = 0;
pub(crate) const REGULATION: usize = 1;
pub(crate) const PREFERENCE: usize = 2;
pub(crate) const COMFORT: usize = 3;
pub(crate) const DISTANCE: usize = 4;

pub(crate) fn at_level(level: usize, amount: i64) -> Score {
    let mut score = Score::default();
    score[level] = amount;
    score
}
