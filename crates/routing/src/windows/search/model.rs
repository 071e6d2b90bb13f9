//! An instance in the engine's terms. Numbers count thousandths, and a customer's node is its position plus one.

use metaheur_files::Decimal;

use super::Score;
use crate::engine::{COST, Fleet, NO_WAY, Network, Node, Site, Table};
use crate::windows::Instance;

/// Larger weights are scaled down to this sum, so that a score cannot overflow.
const WEIGHTS: i64 = 100_000;

/// An instance, compiled for the search.
#[derive(Debug)]
pub struct Model<'a> {
    pub(in crate::windows) instance: &'a Instance,
    pub(in crate::windows) network: Network<'a>,
    /// For each scenario.
    pub(in crate::windows) fleets: Vec<Fleet>,
    pub(in crate::windows) weights: Vec<i64>,
    /// For each node, the part of its promise in which a visit may start.
    pub(in crate::windows) widths: Vec<i64>,
}

impl<'a> Model<'a> {
    /// Compiles an instance.
    pub fn new(instance: &'a Instance) -> Self {
        let problem = instance.problem();
        let size = instance.places.len();
        let site = |[ready, due]: [Decimal; 2], service: Decimal| Site {
            ready: ready.thousandths(),
            due: due.thousandths(),
            service: service.thousandths(),
        };
        let customers =
            problem.customers.iter().enumerate().map(|(index, it)| site(instance.starts(index), it.duration));
        let sites = [site(problem.depot.hours, Decimal::ZERO)].into_iter().chain(customers).collect();
        let table = |part: usize| {
            Table::new(size, move |a, b| instance.leg(a, b).map_or(NO_WAY, |leg| leg[part].thousandths() as i32))
        };
        let points = instance.places.iter().map(|&place| instance.roads.point(place)).collect();
        let network = Network::new(sites, table(1), (!instance.roads.costs_are_times()).then(|| table(0)), points);
        let fleet = |demands: &Vec<Option<Decimal>>| Fleet {
            customers: (1..size as Node).filter(|&node| demands[node as usize - 1].is_some()).collect(),
            demands: [0].into_iter().chain(demands.iter().map(|it| it.unwrap_or_default().thousandths())).collect(),
            capacity: problem.capacity.map_or(i64::MAX, Decimal::thousandths),
            vehicles: size,
        };
        let widths = [0]
            .into_iter()
            .chain(problem.customers.iter().map(|it| (it.width - problem.margin).thousandths()))
            .collect();
        Self {
            instance,
            network,
            fleets: instance.demands.iter().map(fleet).collect(),
            weights: weights(instance),
            widths,
        }
    }

    /// Each scenario's fleet, and its exact share of the objective in the instance's units.
    #[cfg(feature = "milp")]
    pub(in crate::windows) fn days(&self) -> Vec<(&Fleet, f64)> {
        let weights = || self.instance.problem().scenarios.iter().map(|scenario| scenario.weight.to_f64());
        self.fleets.iter().zip(weights().map(|weight| weight / weights().sum::<f64>())).collect()
    }
}

fn weights(instance: &Instance) -> Vec<i64> {
    let weights = || instance.problem().scenarios.iter().map(|scenario| scenario.weight.thousandths());
    let sum: i64 = weights().sum();
    weights().map(|weight| if sum <= WEIGHTS { weight } else { (weight * WEIGHTS + sum / 2) / sum }).collect()
}

impl Instance {
    /// About the expected cost that a score stands for, as an observer needs it.
    pub fn cost_of(&self, score: Score) -> Decimal {
        Decimal::from_thousandths(score[COST] / weights(self).iter().sum::<i64>())
    }
}
