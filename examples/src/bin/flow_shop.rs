//! A new problem under three acceptance rules: the permutation flow shop, on generated instances.
//!
//! `cargo run --release --bin flow_shop [FOLDER]` keeps its results in the folder, and writes `report.html` there.

use std::ops::ControlFlow;
use std::path::PathBuf;

use metaheur::accept::{Annealed, Better, LateAcceptance};
use metaheur::perturb::{RandomMove, Strength};
use metaheur::{Acceptance, Descent, Ils, Neighborhood, Rng, Sample, Solution};
use metaheur_study::{Case, Found, Limit, Report, Run, Runner, Study};

const JOBS: usize = 20;
const MACHINES: usize = 10;

/// Every job passes the machines in turn, and all machines take the jobs in this order.
#[derive(Clone)]
struct Order(Vec<[i64; MACHINES]>);

fn makespan(jobs: impl Iterator<Item = [i64; MACHINES]>) -> i64 {
    let mut ends = [0; MACHINES];
    for times in jobs {
        let mut ready = 0;
        for (end, time) in ends.iter_mut().zip(times) {
            *end = ready.max(*end) + time;
            ready = *end;
        }
    }
    ends[MACHINES - 1]
}

impl Solution for Order {
    type Cost = i64;

    fn evaluate(&self) -> i64 {
        makespan(self.0.iter().copied())
    }
}

/// Moves the job at one position to another.
struct Insert;

impl Neighborhood<Order> for Insert {
    type Move = (usize, usize);

    fn visit(&self, _: &Order, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (0..JOBS).try_for_each(|from| (0..JOBS).filter(|&to| to != from).try_for_each(|to| f((from, to))))
    }

    // From scratch, which will do for a first try.
    fn delta(&self, order: &Order, (from, to): Self::Move) -> Option<i64> {
        let others = (0..JOBS).filter(|&job| job != from);
        let moved = others.clone().take(to).chain([from]).chain(others.skip(to));
        Some(makespan(moved.map(|job| order.0[job])) - order.evaluate())
    }

    fn apply(&self, order: &mut Order, (from, to): Self::Move) {
        let job = order.0.remove(from);
        order.0.insert(to, job);
    }
}

impl Sample<Order> for Insert {
    fn sample(&self, _: &Order, rng: &mut Rng) -> Option<Self::Move> {
        let [from, to] = rng.below_each([JOBS; 2]);
        (from != to).then_some((from, to))
    }
}

fn acceptance(name: &str) -> Box<dyn Acceptance<i64> + Send> {
    match name {
        "better" => Box::new(Better),
        "late acceptance" => Box::new(LateAcceptance::new(10)),
        _ => Box::new(Annealed::fitted()),
    }
}

fn search(run: &Run) -> Found {
    // A case's name is the seed of its times.
    let mut rng = Rng::new(run.case().name().parse().unwrap_or(0));
    let start = Order((0..JOBS).map(|_| [(); MACHINES].map(|()| rng.between(1, 99) as i64)).collect());
    let objective = |cost: i64| Some(cost as f64);
    let outcome = run.settings(objective).search(None, |_| {
        let kick = Strength::fixed(RandomMove(Insert), 3);
        (start.clone(), Ils::new(Descent::first(Insert), kick, acceptance(run.method().name())))
    });
    Found::checked(&outcome, objective).details(&outcome.best.0)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::env::args().nth(1).map_or(PathBuf::from("flow-shop-results"), PathBuf::from);
    let study = Study::new("flow shop")
        .cases((1..=12).map(|seed| Case::new(seed.to_string())))
        .methods(["better", "late acceptance", "annealed"])
        .seeds(1..=3)
        .limits([Limit::iterations(60)]);
    Runner::new(&folder).run(&[study], |run| Ok(search(run)))?;
    let report = Report::open(&folder)?;
    std::fs::write(folder.join("report.html"), report.html())?;
    print!("{}", report.markdown());
    Ok(())
}
