//! Zucchi, "A metaheuristic algorithm for a multi-period orienteering problem": Algorithms 8 to 10, in parts that can be
//! changed.

mod climb;
mod component;
mod period;
mod perturb;

pub use climb::{HillClimbing, Moves};
pub use component::Component;
use metaheur::{Context, IlsParts};
pub use perturb::BetweenPeriods;

use crate::search::{Model, Round, Rounds, Shift};

/// The paper's method, as [`Options::published`](crate::Options::published) hands it over. Its parts have the names of the
/// [`Component`]s.
pub type Published<'a> = IlsParts<'a, &'a Model<'a>, Rounds<'a>>;

/// Algorithm 8, with Algorithm 10 for its descent.
pub fn method<'a>() -> Published<'a> {
    let mut method = Published::new(|model, _: &mut Context| construct(model))
        .perturbation(Component::RelocatePeriod.name(), BetweenPeriods::Relocate)
        .perturbation(Component::SwapPeriod.name(), BetweenPeriods::Swap);
    method.perturbations = method.perturbations.in_turns();
    Moves::ALL.into_iter().fold(method, |method, moves| method.neighborhood(moves.name(), HillClimbing::new(moves)))
}

/// Algorithm 9: appends each period's mandatory visits and then the optional ones, each by the opening of its window.
pub fn construct<'a>(model: &'a Model<'a>) -> Rounds<'a> {
    Rounds { model, rounds: model.shifts.iter().map(|shift| appended(model, shift)).collect() }
}

fn appended(model: &Model, shift: &Shift) -> Round {
    let mut visits = Vec::new();
    for (job, index) in shift.jobs.iter().zip(0..) {
        visits.extend((0..job.values.len()).map(|turn| (!job.mandatory, job.ready, turn, index)));
    }
    visits.sort_unstable();
    let append = |round: Round, (.., job): (bool, i32, usize, u32)| {
        Round::of(model, shift, [&round.jobs[..], &[job]].concat()).unwrap_or(round)
    };
    visits.into_iter().fold(Round::empty(shift), append)
}
