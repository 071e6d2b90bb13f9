//! Vehicle routing through the public API.

#[path = "../../../../benches/sets.rs"]
mod common;
mod conformance;
#[path = "../../../../benches/tiny.rs"]
mod enumerable;
mod formats;
mod operators;
mod solving;
mod tiny;

use metaheur::{Budget, Rng};
use metaheur_routing::vrp::{Instance, Node, Options, Problem, Rounding};

fn iterations(count: u64) -> Options {
    Options::new().budget(Budget::new().iterations(count))
}

/// With or without windows, a limit on vehicles, and a matrix that is neither symmetric nor metric.
fn random(seed: u64, customers: usize) -> Instance {
    let rng = &mut Rng::new(seed);
    let (timed, mut problem) = (rng.chance(0.7), Problem::new(Node::at(10.0, 10.0), 12.5));
    problem.nodes[0].window = timed.then_some([5.0, 130.0]);
    for _ in 0..customers {
        let [x, y, demand, ready, width, service] = rng.below_each([200, 20, 12, 80, 50, 5]).map(|it| it as f64);
        let node = Node::at(x / 10.0, y).demand(demand / 2.0).service(service);
        problem.nodes.push(if timed { node.window(ready, ready + width) } else { node });
    }
    let row = |rng: &mut Rng| (0..=customers).map(|_| rng.below(400) as f64 / 16.0).collect();
    problem.matrix = rng.chance(0.4).then(|| (0..=customers).map(|_| row(rng)).collect());
    problem.vehicles = rng.chance(0.5).then(|| customers / 3 + rng.below(2));
    problem.rounding = Some([Rounding::Dimacs, Rounding::Nearest, Rounding::Exact][rng.below(3)]);
    Instance::new(problem).unwrap()
}
