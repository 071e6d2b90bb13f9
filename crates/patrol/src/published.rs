//! Zucchi, "A metaheuristic algorithm for a multi-period orienteering problem": Algorithms 8 to 10.

mod moves;

use metaheur::accept::Better;
use metaheur::{Context, Descent, Ils, Improve, Outcome, Settings, Solution, Vnd};
use moves::{Moves, Period};

use crate::parameters::STRENGTH;
use crate::search::{Model, Round, Rounds, Score, Shift};
use crate::{Component, Options};

/// Iterations without a gain before it stops, unless iterations are limited.
const PATIENCE: u64 = 1000;

impl Component {
    /// The neighbourhoods, in the order of the descent.
    pub const NEIGHBORHOODS: [Self; 6] =
        [Self::Remove, Self::Swap, Self::TwoOpt, Self::Relocate, Self::Insert, Self::Replace];
    /// The perturbations.
    pub const PERTURBATIONS: [Self; 2] = [Self::RelocatePeriod, Self::SwapPeriod];
}

pub(crate) fn search<'a>(
    model: &'a Model<'a>,
    initial: Option<Rounds<'a>>,
    options: &Options,
    settings: &Settings<Score>,
) -> Outcome<Rounds<'a>> {
    let on = |all: &[Component]| all.iter().copied().filter(|it| !options.without.contains(it)).collect::<Vec<_>>();
    let budget = settings.limits().clone();
    let budget = if budget.iteration_limit().is_some() { budget } else { budget.stagnation(PATIENCE) };
    options.search(model.instance, &settings.clone().budget(budget), None, Rounds::plan, |_| {
        let start = Rounds { model, rounds: model.shifts.iter().map(|shift| construct(model, shift)).collect() };
        let (kicks, mut turn) = (on(&Component::PERTURBATIONS), 0);
        let perturbation = move |rounds: &mut Rounds, cx: &mut Context| {
            turn += 1;
            kicks.get(turn % kicks.len().max(1)).into_iter().for_each(|&kind| perturb(rounds, kind, cx));
        };
        (initial.clone().unwrap_or(start), Ils::new(descent(&on(&Component::NEIGHBORHOODS)), perturbation, Better))
    })
}

/// Algorithm 9: appends the mandatory visits and then the optional ones, each by the opening of its window.
fn construct(model: &Model, shift: &Shift) -> Round {
    let mut visits: Vec<_> = shift
        .jobs
        .iter()
        .zip(0..)
        .flat_map(|(job, index)| (0..job.values.len()).map(move |turn| (!job.mandatory, job.ready, turn, index)))
        .collect();
    visits.sort_unstable();
    let append = |round: Round, (.., job): (bool, i32, usize, u32)| {
        Round::of(model, shift, [&round.jobs[..], &[job]].concat()).unwrap_or(round)
    };
    visits.into_iter().fold(Round::empty(shift), append)
}

/// Algorithm 10, period by period. One that it has left as it is, under the same floors, is a local optimum still.
fn descent<'a>(neighborhoods: &[Component]) -> impl Improve<Rounds<'a>> + Send + use<'a> {
    let mut vnd = neighborhoods.iter().fold(Vnd::new(), |vnd, &kind| vnd.then(Descent::first(Moves::new(kind))));
    let mut settled: Vec<Vec<Period>> = Vec::new();
    move |rounds: &mut Rounds<'a>, cx: &mut Context| {
        let before = rounds.cost();
        settled.resize(rounds.rounds.len(), Vec::new());
        for (index, known) in settled.iter_mut().enumerate() {
            let mut period = Period::of(rounds, index);
            if !known.iter().any(|known| known.settles(&period)) {
                vnd.improve(&mut period, cx);
                rounds.rounds[index].clone_from(&period.round);
                known.truncate(7);
                known.insert(0, period);
            }
        }
        rounds.cost() < before
    }
}

/// Makes moves between two periods that keep the plan as valid as it is, whatever they cost.
fn perturb(rounds: &mut Rounds, kind: Component, cx: &mut Context) {
    let periods = rounds.rounds.len();
    if periods < 2 {
        return;
    }
    let first = cx.rng().below(periods);
    let pair = [first, (first + cx.rng().between(1, periods - 1)) % periods];
    let (mut attempts, mut made) = (pair.map(|it| rounds.rounds[it].jobs.len().max(1)).iter().product::<usize>(), 0);
    while attempts > 0
        && made < cx.value(STRENGTH) as usize
        && !rounds.rounds[first].jobs.is_empty()
        && !cx.should_stop()
    {
        let at = cx.rng().below(rounds.rounds[first].jobs.len());
        let places = rounds.rounds[pair[1]].jobs.len() + usize::from(kind == Component::RelocatePeriod);
        let success = (0..places.min(attempts)).position(|place| exchange(rounds, kind, pair, [at, place]).is_some());
        attempts = attempts.saturating_sub(success.map_or(places.max(1), |failures| failures + 1));
        made += usize::from(success.is_some());
    }
}

fn exchange(rounds: &mut Rounds, kind: Component, pair: [usize; 2], places: [usize; 2]) -> Option<()> {
    let (model, shifts) = (rounds.model, pair.map(|period| &rounds.model.shifts[period]));
    let crossing = |side: usize| {
        let job = &shifts[side].jobs[rounds.rounds[pair[side]].jobs[places[side]] as usize];
        shifts[1 - side].job_of(model, job.request).filter(|_| !job.mandatory)
    };
    let (going, coming) = (crossing(0)?, if kind == Component::SwapPeriod { Some(crossing(1)?) } else { None });
    let [mut from, mut to] = pair.map(|period| rounds.rounds[period].jobs.clone());
    from.splice(places[0]..=places[0], coming);
    to.splice(places[1]..places[1] + usize::from(coming.is_some()), [going]);
    // A visit keeps its customer, so no floor can be broken.
    (rounds.rounds[pair[1]], rounds.rounds[pair[0]]) =
        (Round::of(model, shifts[1], to)?, Round::of(model, shifts[0], from)?);
    Some(())
}
