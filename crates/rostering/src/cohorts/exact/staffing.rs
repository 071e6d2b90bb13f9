//! Skills as a flow from employees to the seats that a model counts.

use std::collections::BTreeMap;

use metaheur_milp::{self as milp, Expression, sum};

use crate::cohorts::matching;
use crate::cohorts::search::Division;
use crate::cohorts::search::turn::Choice;

/// A group, a contract, and a choice for each turn.
pub(super) type Seat = (usize, usize, Vec<Choice>);

/// Who can fill the seats of some groups. A *pool* is the employees of one contract who can work in one sector.
pub(super) struct Staffing {
    employees: Vec<usize>,
    /// By sector and contract: its number and size.
    pub(super) pools: BTreeMap<(usize, usize), (usize, usize)>,
    /// For each of the employees.
    pools_for: Vec<Vec<usize>>,
}

impl Staffing {
    pub(super) fn new(base: &Division, groups: &[usize]) -> Self {
        let (model, mut pools) = (base.model, BTreeMap::new());
        let employees: Vec<_> = groups.iter().flat_map(|&group| &base.groups[group].members).copied().collect();
        let mut open = vec![false; model.seats.len()];
        groups.iter().for_each(|&group| open[base.groups[group].sector] = true);
        let pools_for = employees.iter().map(|&employee| {
            let enter = |&sector: &usize| {
                let next = pools.len();
                let (pool, size) = pools.entry((sector, model.contract_of[employee])).or_insert((next, 0));
                *size += 1;
                *pool
            };
            model.sectors_of[employee].iter().filter(|&&sector| open[sector]).map(enter).collect()
        });
        Self { pools_for: pools_for.collect(), employees, pools }
    }

    /// The number, contract and size of each of a sector's pools.
    pub(super) fn pools_of(&self, sector: usize) -> impl Iterator<Item = (usize, usize, usize)> {
        self.pools.range((sector, 0)..(sector + 1, 0)).map(|(&(_, contract), &(pool, size))| (pool, contract, size))
    }

    /// Requires that everyone is placed, with as many from each pool as `placed` says. Returns the pools' rows.
    pub(super) fn supply(&self, milp: &mut milp::Model, mut placed: Vec<Expression>) -> Vec<milp::Row> {
        let mut alike = BTreeMap::<_, usize>::new();
        self.pools_for.iter().for_each(|pools| *alike.entry(pools).or_default() += 1);
        for (pools, count) in alike {
            let flows: Vec<_> = pools.iter().map(|_| milp.continuous(0.0..=count as f64)).collect();
            pools.iter().zip(&flows).for_each(|(&pool, flow)| placed[pool] -= flow);
            milp.add(sum(flows).equals(count));
        }
        placed.into_iter().map(|surplus| milp.add(surplus.equals(0))).collect()
    }

    /// The base with the employees moved to the seats, if their skills allow that.
    pub(super) fn seat<'a>(&self, base: &Division<'a>, seats: impl Iterator<Item = Seat>) -> Option<Division<'a>> {
        let mut free = vec![Vec::new(); self.pools.len()];
        for (group, contract, choices) in seats {
            free[self.pools.get(&(base.groups[group].sector, contract))?.0].push((group, choices));
        }
        let room: Vec<_> = free.iter().map(Vec::len).collect();
        let pools = matching::assign(self.employees.len(), |at| &self.pools_for[at], &room).ok()?;
        let mut division = base.clone();
        self.employees.iter().for_each(|&employee| division.leave(employee));
        for (&employee, pool) in self.employees.iter().zip(pools) {
            let (group, choices) = free[pool].pop()?;
            division.join(employee, group, |turn| choices[turn]);
        }
        Some(division)
    }
}
