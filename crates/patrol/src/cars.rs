//! The search for several cars and several windows: ruin and recreate on linked routes, under annealing.

mod gaps;
mod layout;
mod plans;
mod prices;
mod repair;
mod ruin;
mod team;

use metaheur::accept::Metropolis;
use metaheur::{Lex, Lns, Price, Restarts, Settings, Solution};
use metaheur_files::Result;

use self::layout::Layout;
use self::repair::Paying;
use self::ruin::{Strings, Tails};
use self::team::Team;
use crate::search::{COST, Model, Score};
use crate::tuned::everything;
use crate::{Options, Plan, Solved};

/// The steps of an annealing run, for each visit of a night squared.
const RUN_LENGTH: f64 = 30.0;
/// Temperatures, in a typical visit's worth.
const HOT: f64 = 0.6;
const COLD: f64 = 0.06;
/// The steps of a batch, and the batches of an iteration.
const STEPS: u64 = 50;
const BATCHES: u64 = 8;

pub(crate) fn solve(
    model: &Model,
    start: Option<&Plan>,
    options: &Options,
    settings: &Settings<Score>,
) -> Result<Solved> {
    let layout = Layout::new(model);
    let all = everything(model);
    let outcome = options.search(model.instance, settings, Some(Lex([0, 0, all])), Team::plan, |cx| {
        let team = Team::starting_from(&layout, start, cx);
        let method = tuned(&team);
        (team, method)
    });
    let score = outcome.best.cost();
    let bound = (model.repeat_price == 0 && score[COST] == all).then_some(all);
    Solved::of_plan(model, (outcome.best.plan(), score), bound, outcome.effort)
}

fn tuned<'a>(start: &Team<'a>) -> Lns<'a, Team<'a>, Price> {
    let nights = start.layout.nights.len().max(1) as f64;
    let size = start.visits() as f64 / nights + 4.0;
    let length = (nights * RUN_LENGTH * size * size) as u64 / (STEPS * BATCHES) + 1;
    let [worth, driving] = start.prices.units(start);
    // Where time has a weight, the last of a run is about the minutes.
    let cold = COLD * if driving > 0.0 { worth.min(driving) } else { worth };
    Lns::priced(start.prices.clone(), Metropolis)
        .destroy("Strings", Strings::default())
        .destroy("Tails", Tails::default())
        .reweigh("Tails", 0.1)
        .repair("Paying", Paying::default())
        .batches(BATCHES, STEPS)
        .restarts(Restarts::new((HOT * worth).max(cold), cold).length(length).continuing())
}
