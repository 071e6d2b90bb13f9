//! How an attempt at some deadlines is searched: by annealing the work that does not fit them down to none.

use metaheur::accept::{Metropolis, Threshold};
use metaheur::lns::Pricing;
use metaheur::{Context, Lns, Perturbation, Price, Rng, Solution};

use super::attempt::{Packing, Trial, Widths, with_trial};
use super::{Attempt, LeastWaste, OPEN, Schedule, Teams, UNASSIGNED, schedule, with_schedule};

/// What a technician's day at work weighs, beside waiting work.
const HIRED: f64 = 0.15;
/// The steps of a batch, and of a perturbation.
const STEPS: u64 = 100;
const PERTURBING_STEPS: u64 = 20;

/// The tuned method's search of one attempt, as [`Options::tuned`](crate::technicians::Options::tuned) hands it over. A solve
/// sets ever tighter deadlines, and runs a batch after another until they are met.
///
/// Its parts are `Teams` and `LeastWaste`. A price's amount counts technicians' time. It has no restarts: its schedule is
/// the parameters `temperature` and `patience`, or an acceptance rule with temperatures of its own.
pub type Tuned<'a> = Lns<'a, Attempt<'a>, Price>;

/// That search. Run it by [`Lns::batch_while`], or give it a temperature.
pub fn tuned<'a>() -> Tuned<'a> {
    let lns = Lns::priced(Backlog, Metropolis).batches(1, STEPS);
    lns.destroy("Teams", Teams::new()).repair("LeastWaste", LeastWaste::new())
}

/// The weight of the waiting jobs, and what the step has hired and spent.
struct Backlog;

impl<'a> Pricing<Attempt<'a>> for Backlog {
    type Price = Price;

    fn price(&self, attempt: &Attempt) -> Price {
        with_trial!(&attempt.0, trial => trial.weight_of(trial.waiting()) + trial.outlay()).into()
    }

    fn bound(&self, attempt: &Attempt) -> Price {
        with_trial!(&attempt.0, trial => trial.weight_of(trial.left.iter().copied())).into()
    }

    fn adapt(&mut self, attempt: &mut Attempt, _: &mut Context) {
        with_trial!(&mut attempt.0, trial => trial.unassigned.fade(&trial.schedule));
    }
}

impl<const W: usize> Trial<'_, W> {
    fn weight_of(&self, jobs: impl Iterator<Item = u16>) -> f64 {
        jobs.map(|job| self.unassigned.weight(job)).sum()
    }

    /// Since the last commit.
    fn outlay(&self) -> f64 {
        let model = self.schedule.model;
        let hired: i32 = self.schedule.days.changes().map(|(_, was, is)| was.free - is.free).sum();
        let spent = self.schedule.newly_spent() as f64 / f64::from(model.instance.problem().budget.max(1));
        HIRED * f64::from(hired * model.length) + spent * self.unassigned.unit
    }
}

impl<'a> Schedule<'a> {
    /// An attempt to end one priority sooner, and no other later. Priorities count from 0; one that has no weight stands
    /// for all jobs.
    pub fn attempt(&self, priority: usize, rng: &mut Rng) -> Attempt<'a> {
        with_schedule!(&self.0, schedule => attempt(schedule, priority, rng))
    }
}

fn attempt<'a, const W: usize>(schedule: &schedule::Schedule<'a, W>, priority: usize, rng: &mut Rng) -> Attempt<'a>
where
    Widths: Packing<W>,
{
    let mut deadlines = schedule.ends();
    let group = priority.min(deadlines.len() - 1);
    deadlines[group] -= 1;
    let mut trial = Trial::new(schedule.clone());
    trial.aim_at(&deadlines, rng);
    Widths::pack(trial)
}

/// A short [attempt](Schedule::attempt) at a random priority as a perturbation. The jobs that it leaves end when they can.
#[derive(Clone, Debug, Default)]
pub struct RuinTeams(());

impl RuinTeams {
    /// The step.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Schedule<'_>> for RuinTeams {
    fn perturb(&mut self, schedule: &mut Schedule, cx: &mut Context) {
        with_schedule!(&mut schedule.0, schedule => ruin_teams(schedule, cx));
    }
}

fn ruin_teams<const W: usize>(schedule: &mut schedule::Schedule<W>, cx: &mut Context)
where
    Widths: Packing<W>,
{
    let groups = schedule.model.weights.len();
    let mut attempt = attempt(schedule, cx.rng().below(groups), cx.rng());
    let mut search = tuned().acceptance(Threshold::above_current(Price::default()));
    search = search.batches(1, PERTURBING_STEPS);
    search.batch_while(&mut attempt, cx, |attempt| attempt.cost() > 0);
    let found = &mut <Widths as Packing<W>>::unpack(&mut attempt).schedule;
    found.extend(groups - 1, &vec![OPEN; groups], cx.rng());
    if found.cost()[UNASSIGNED] <= schedule.cost()[UNASSIGNED] {
        schedule.copy_from(found);
    }
}
