//! Each problem's hot move and a short whole solve, on a generated instance of the paper's size.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use metaheur::{Budget, Context, Perturbation, Rng, Sample, Solution};
use metaheur_rostering::{Result, cohorts, nurse, rotating, technicians};
use metaheur_routing::{fleet, homecare, vrp, windows};
use {metaheur_cleaning as cleaning, metaheur_patrol as patrol};

const ITERATIONS: u64 = 5;

/// Draws a move and prices it.
fn delta<S: Solution>(criterion: &mut Criterion, problem: &str, state: &S, moves: impl Sample<S>) {
    let (mut group, mut rng) = (criterion.benchmark_group(problem), Rng::new(1));
    let mut price = || moves.sample(state, &mut rng).and_then(|drawn| moves.delta(state, drawn));
    group.throughput(Throughput::Elements(1)).bench_function("draw and delta", |bencher| bencher.iter(&mut price));
}

/// Makes one step after another, which walks on from the start.
fn step<S: Solution>(criterion: &mut Criterion, problem: &str, mut state: S, mut step: impl Perturbation<S>) {
    let (mut group, mut cx) = (criterion.benchmark_group(problem), Context::new(1, Budget::new()));
    let mut perturb = || step.perturb(&mut state, &mut cx);
    group.throughput(Throughput::Elements(1)).bench_function("ruin and recreate", |bencher| bencher.iter(&mut perturb));
}

/// Times a whole solve, whose throughput is the moves that it tries, and returns the instance.
macro_rules! solve {
    ($criterion:expr, $problem:ident) => {{
        let instance = $problem::Generator::new().generate(1)?;
        let options = $problem::Options::new().budget(Budget::new().iterations(ITERATIONS));
        let moves = $problem::solve(&instance, &options)?.effort.statistics.tried();
        let mut group = $criterion.benchmark_group(stringify!($problem));
        group.sample_size(10).throughput(Throughput::Elements(moves));
        group.bench_function("whole solve", |bencher| bencher.iter(|| $problem::solve(&instance, &options)));
        instance
    }};
}

fn rosters(criterion: &mut Criterion, rng: &mut Rng) -> Result<()> {
    let instance = solve!(criterion, nurse);
    let model = nurse::search::Model::new(&instance);
    let roster = nurse::search::Roster::greedy(&model, &mut Context::new(1, Budget::new()));
    delta(criterion, "nurse", &roster, nurse::search::BlockSwaps::new(1..=7));

    let instance = solve!(criterion, rotating);
    let model = rotating::search::Model::new(&instance)?;
    delta(criterion, "rotating", &rotating::search::Cycle::random(&model, rng), rotating::search::BlockSwaps::new(7));

    let instance = solve!(criterion, cohorts);
    let model = cohorts::search::Model::new(&instance)?;
    delta(criterion, "cohorts", &cohorts::search::Division::greedy(&model), cohorts::search::Chains::new(3.0));

    let instance = solve!(criterion, technicians);
    let model = technicians::search::Model::new(&instance);
    let schedule = technicians::search::Schedule::greedy(&model, rng);
    step(criterion, "technicians", schedule, technicians::search::RuinTeams::new());
    Ok(())
}

fn routes(criterion: &mut Criterion, rng: &mut Rng) -> Result<()> {
    let instance = solve!(criterion, vrp);
    let model = vrp::search::Model::new(&instance);
    step(criterion, "vrp", model.savings(rng), vrp::search::RuinStrings::new());

    let instance = solve!(criterion, fleet);
    let model = fleet::search::Model::new(&instance);
    let routes = fleet::search::Routes::greedy(&model, &mut Context::new(1, Budget::new()));
    let mut operators = (fleet::search::Strings::new(), fleet::search::Cheapest::new());
    step(criterion, "fleet", routes, move |routes: &mut _, cx: &mut Context| {
        metaheur::lns::rebuild(routes, &mut operators.0, &mut operators.1, cx);
    });

    let instance = solve!(criterion, windows);
    let model = windows::search::Model::new(&instance);
    step(criterion, "windows", windows::search::Days::savings(&model, rng), windows::search::RuinStrings::new());

    let instance = solve!(criterion, homecare);
    let model = homecare::search::Model::new(&instance)?;
    step(criterion, "homecare", homecare::search::Week::greedy(&model, rng), homecare::search::RuinPatients::new());

    let instance = solve!(criterion, patrol);
    let model = patrol::search::Model::new(&instance);
    step(criterion, "patrol", patrol::search::Rounds::greedy(&model, rng), patrol::search::RuinVisits::new());

    let instance = solve!(criterion, cleaning);
    let model = cleaning::search::Model::new(&instance);
    step(criterion, "cleaning", cleaning::search::Week::greedy(&model, rng), cleaning::search::RuinVisits::new());
    Ok(())
}

fn main() -> Result<()> {
    let brief = Criterion::default().warm_up_time(Duration::from_millis(500)).measurement_time(Duration::from_secs(2));
    let (mut criterion, mut rng) = (brief.configure_from_args(), Rng::new(1));
    rosters(&mut criterion, &mut rng)?;
    routes(&mut criterion, &mut rng)?;
    criterion.final_summary();
    Ok(())
}
