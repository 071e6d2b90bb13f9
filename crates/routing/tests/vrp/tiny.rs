//! `tuned` against enumeration, on tiny instances with tight rules and roads that are missing or roundabout.

use metaheur::Rng;
use metaheur_routing::vrp::{Instance, Node, Plan, Problem, check, solve};

use crate::enumerable::assert_solved;
use crate::iterations;

/// Longer than any depot here is open.
const CLOSED: f64 = 9999.0;

/// The least distance of all ways to put the customers from `next` on into the routes.
pub(crate) fn optimum(instance: &Instance, routes: Vec<Vec<usize>>, next: usize) -> Option<f64> {
    if next > instance.customers() {
        return Some(check(instance, &Plan::new(routes))).filter(|it| it.is_feasible()).map(|it| it.objective());
    }
    let places =
        (0..=routes.len()).flat_map(|route| (0..=routes.get(route).map_or(0, Vec::len)).map(move |at| (route, at)));
    let with = |(route, at): (usize, usize)| {
        let mut routes = routes.clone();
        routes.resize(routes.len().max(route + 1), Vec::new());
        routes[route].insert(at, next);
        optimum(instance, routes, next + 1)
    };
    places.filter_map(with).reduce(f64::min)
}

fn by_matrix(nodes: Vec<Node>, capacity: f64, mut leg: impl FnMut(usize, usize) -> f64) -> Problem {
    let mut problem = Problem::new(nodes[0], capacity);
    problem.matrix = Some((0..nodes.len()).map(|from| (0..nodes.len()).map(|to| leg(from, to)).collect()).collect());
    problem.nodes = nodes;
    problem
}

fn tight(seed: u64) -> Instance {
    let rng = &mut Rng::new(seed);
    let mut nodes = vec![Node::at(0.0, 0.0).window(0.0, 100.0)];
    for _ in 0..rng.between(3, 6) {
        let [demand, ready, width, service] = rng.below_each([5, 50, 50, 4]).map(|it| it as f64);
        let node = Node::at(0.0, 0.0).demand(demand).service(service);
        nodes.push(if rng.chance(0.5) { node.window(ready, ready + width) } else { node.window(0.0, 100.0) });
    }
    let missing = 0.7 * rng.unit();
    let mut problem =
        by_matrix(nodes, 12.0, |_, _| if rng.chance(missing) { CLOSED } else { rng.between(1, 25) as f64 });
    problem.vehicles = rng.chance(0.5).then(|| rng.between(1, 2));
    Instance::new(problem).unwrap()
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = tight(seed);
        [optimum(&instance, Vec::new(), 1), solve(&instance, &iterations(6)).unwrap().objective()]
    });
}

#[test]
fn one_way_lanes_are_driven_from_end_to_end() {
    for (lanes, length) in [(1, 3), (1, 60), (12, 5)] {
        let nodes = vec![Node::at(0.0, 0.0).window(0.0, 3000.0); lanes * length + 1];
        let is_road = |from: usize, to: usize| match from {
            0 => to % length == 1,
            _ if from.is_multiple_of(length) => to == 0,
            _ => to == from + 1,
        };
        let problem = by_matrix(nodes, 1.0, |from, to| if is_road(from, to) { 7.0 } else { CLOSED });
        let solved = solve(&Instance::new(problem).unwrap(), &iterations(1)).unwrap();
        assert_eq!(solved.objective(), Some((7 * lanes * (length + 1)) as f64), "{lanes} of {length}");
    }
}
