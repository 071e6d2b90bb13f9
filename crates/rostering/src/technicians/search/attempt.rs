//! A schedule under deadlines, with the jobs that do not fit them yet.

use metaheur::{Reversible, Rng, Solution};

use super::model::WIDEST;
#[cfg(feature = "milp")]
use super::public;
use super::schedule::{Schedule, State};
use super::unassigned::Unassigned;

/// An attempt to meet some deadlines. Its cost is the number of jobs that must still be fitted in, so at 0 it has
/// succeeded. Jobs and technicians are known by their positions in the problem, and days count from 0.
#[derive(Clone, Debug)]
pub struct Attempt<'a>(pub(super) Width<'a>);

/// An attempt for each number of words that a set of skills can take. Operators choose once in a step.
#[derive(Clone, Debug)]
pub(super) enum Width<'a> {
    One(Trial<'a, 1>),
    Two(Trial<'a, 2>),
    Widest(Trial<'a, WIDEST>),
}

/// Evaluates an expression with the trial of a `Width`, whichever it is.
macro_rules! with_trial {
    ($width:expr, $trial:ident => $body:expr) => {
        match $width {
            super::attempt::Width::One($trial) => $body,
            super::attempt::Width::Two($trial) => $body,
            super::attempt::Width::Widest($trial) => $body,
        }
    };
}
pub(super) use with_trial;

/// `Widths: Packing<W>` says that an attempt can hold a trial of that width.
pub(crate) struct Widths;

pub(crate) trait Packing<const W: usize> {
    fn pack(trial: Trial<'_, W>) -> Attempt<'_>;

    /// For an attempt that was packed at this width.
    fn unpack<'t, 'a>(attempt: &'t mut Attempt<'a>) -> &'t mut Trial<'a, W>;

    /// A schedule as users get it.
    #[cfg(feature = "milp")]
    fn wrap(schedule: Schedule<'_, W>) -> public::Schedule<'_>;
}

macro_rules! packing {
    ($($variant:ident: $words:tt),+) => {$(
        impl Packing<$words> for Widths {
            fn pack(trial: Trial<'_, $words>) -> Attempt<'_> {
                Attempt(Width::$variant(trial))
            }

            #[inline]
            fn unpack<'t, 'a>(attempt: &'t mut Attempt<'a>) -> &'t mut Trial<'a, $words> {
                let Width::$variant(trial) = &mut attempt.0 else { unreachable!("all attempts at a model have its width") };
                trial
            }

            #[cfg(feature = "milp")]
            fn wrap(schedule: Schedule<'_, $words>) -> public::Schedule<'_> {
                public::Schedule(public::Packed::$variant(schedule))
            }
        }
    )+};
}
packing!(One: 1, Two: 2, Widest: WIDEST);

#[derive(Clone, Debug)]
pub(crate) struct Trial<'a, const W: usize> {
    pub(super) schedule: Schedule<'a, W>,
    /// Its jobs are those that waited at the last commit.
    pub(super) unassigned: Unassigned,
    /// The jobs that wait, but for those that this step has `removed`.
    pub(super) left: Vec<u16>,
    pub(super) removed: Vec<u16>,
    /// The waiting job that this step has made room for.
    pub(super) seed: Option<u16>,
}

impl<'a, const W: usize> Trial<'a, W> {
    /// With no deadlines yet.
    pub(super) fn new(schedule: Schedule<'a, W>) -> Self {
        Self { schedule, unassigned: Unassigned::default(), left: Vec::new(), removed: Vec::new(), seed: None }
    }

    /// Takes out the jobs that miss the deadlines or have none.
    pub(super) fn aim_at(&mut self, deadlines: &[i32], rng: &mut Rng) {
        self.unassigned = Unassigned::new(&mut self.schedule, deadlines, rng);
        self.undo();
    }

    /// The jobs that must be fitted in, those just taken out first.
    pub(super) fn waiting(&self) -> impl Iterator<Item = u16> + Clone {
        self.removed.iter().copied().filter(|&job| self.unassigned.takes_part(job)).chain(self.left.iter().copied())
    }

    /// Takes the jobs that wait no longer off its lists.
    pub(super) fn strike_off(&mut self) {
        self.left.retain(|&job| self.schedule.state(job) == State::Waiting);
        self.removed.retain(|&job| self.schedule.state(job) == State::Waiting);
    }

    fn keep(&mut self) {
        self.schedule.keep();
        self.left.extend(self.removed.drain(..).filter(|&job| self.unassigned.takes_part(job)));
        self.unassigned.jobs.clone_from(&self.left);
        self.seed = None;
    }

    pub(super) fn undo(&mut self) {
        self.schedule.undo();
        self.left.clone_from(&self.unassigned.jobs);
        self.removed.clear();
        self.seed = None;
    }

    fn count_waiting(&self) -> usize {
        let jobs = self.schedule.model.jobs();
        jobs.filter(|&job| self.unassigned.takes_part(job) && self.schedule.state(job) == State::Waiting).count()
    }
}

impl Solution for Attempt<'_> {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        with_trial!(&self.0, trial => trial.count_waiting() as i64)
    }

    fn cost(&self) -> i64 {
        with_trial!(&self.0, trial => trial.waiting().count() as i64)
    }
}

impl Reversible for Attempt<'_> {
    fn commit(&mut self) {
        with_trial!(&mut self.0, trial => trial.keep());
    }

    fn rollback(&mut self) {
        with_trial!(&mut self.0, trial => trial.undo());
    }
}
