//! The state, operators and default method of the search, for changing that method or building your own.
//!
//! ```
//! use metaheur::{Budget, Ils, Rng, Search, accept::LateAcceptance};
//! use metaheur_routing::vrp::search::{Model, RuinStrings};
//! use metaheur_routing::vrp::{Generator, check};
//!
//! let instance = Generator::new().generate(1)?;
//! let model = Model::new(&instance);
//! let search = Ils::new((), RuinStrings::new(), LateAcceptance::new(50));
//! let outcome = Search::new(Budget::new().iterations(2000)).run(model.savings(&mut Rng::new(1)), search);
//! assert!(check(&instance, &model.plan(&outcome.best)).is_feasible());
//! # Ok::<(), metaheur_routing::Error>(())
//! ```

mod tuned;

use metaheur::lns::rebuild;
use metaheur::{Context, Perturbation, Rng};
pub use tuned::{Tuned, tuned};

use super::instance::points;
use super::{Instance, Plan, Rounding};
pub use crate::engine::{Cheapest, Insertion, Routes, Score, Strings};
use crate::engine::{Fleet, Inserter, Network, Node, Plane, Site, Table, down, up};

/// Demands count in these parts of a unit.
const PARTS: f64 = 1e6;

/// An instance in whole numbers. Where they are not exact, they err on the side of a valid plan.
#[derive(Debug)]
pub struct Model<'a> {
    pub(super) network: Network<'a>,
    pub(super) fleet: Fleet,
    scale: f64,
}

impl<'a> Model<'a> {
    /// Compiles an instance.
    pub fn new(instance: &'a Instance) -> Self {
        let problem = instance.problem();
        let scale = scale(instance);
        let nodes = &problem.nodes;
        let size = problem.nodes.len();
        let site = |node: usize| {
            let [ready, due] = instance.window(node);
            Site {
                ready: up(scale * ready),
                due: down(scale * due).max(up(scale * ready)),
                service: up(scale * nodes[node].service),
            }
        };
        let costs = Table::new(size, move |from, to| up(scale * instance.leg(from, to)) as i32);
        let points = problem.matrix.is_none().then(|| points(nodes));
        let plane = points.as_ref().map(|points| Plane::new(points, scale, instance.rounding().step()));
        let mut network = Network::new((0..size).map(site).collect(), costs, None, points);
        network.plane = plane;
        let fleet = Fleet {
            customers: (1..size as Node).collect(),
            demands: nodes.iter().map(|node| up(PARTS * node.demand)).collect(),
            capacity: down(PARTS * problem.capacity),
            vehicles: problem.vehicles.unwrap_or(size),
        };
        Self { network, fleet, scale }
    }

    /// First routes, by Clarke and Wright's savings.
    pub fn savings(&'a self, rng: &mut Rng) -> Routes<'a> {
        Routes::by_savings(&self.network, &self.fleet, rng)
    }

    /// The valid routes of a plan, with the other customers put in where they fit.
    pub fn near(&'a self, plan: &Plan, rng: &mut Rng) -> Routes<'a> {
        let lists = plan.routes.iter().map(|route| route.iter().filter_map(|&it| it.try_into().ok()).collect());
        let mut routes = Routes::of(&self.network, &self.fleet, lists);
        Inserter::default().fill(&mut routes, rng);
        routes
    }

    /// The routes as a plan.
    pub fn plan(&self, routes: &Routes) -> Plan {
        Plan::new(routes.lists().map(|list| list.into_iter().map(|node| node as usize).collect()).collect())
    }

    /// The units of a [`Score`] in one unit of distance.
    pub fn scale(&self) -> f64 {
        self.scale
    }
}

/// The finest that is useful and lets every leg fit in 31 bits.
pub(super) fn scale(instance: &Instance) -> f64 {
    let finest = if instance.rounding() == Rounding::Exact { 7 } else { 3 };
    (1..=finest).map(|digits| 10f64.powi(digits)).rfind(|scale| scale * instance.longest < 2e9).unwrap_or(10.0)
}

/// [`Strings`] and [`Cheapest`] as one perturbation.
#[derive(Clone, Debug, Default)]
pub struct RuinStrings(Strings, Cheapest);

impl RuinStrings {
    /// As the tuned method does it.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Routes<'_>> for RuinStrings {
    fn perturb(&mut self, routes: &mut Routes, cx: &mut Context) {
        rebuild(routes, &mut self.0, &mut self.1, cx);
    }
}
