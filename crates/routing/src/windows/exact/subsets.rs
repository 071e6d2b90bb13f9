//! One scenario without its times, solved for every set of customers (Held and Karp).

use metaheur::Context;

use crate::engine::{Column, Fleet, NO_WAY, Network, Node};

/// The cost of what cannot be done. A few can be added up without overflow.
const NONE: i64 = i64::MAX / 8;
/// Routes of one scenario beyond which no set partitioning over them would end.
const MOST_ROUTES: usize = 200_000;

/// A set has a bit for each of the fleet's customers.
pub(super) struct Subsets<'a> {
    network: &'a Network<'a>,
    customers: &'a [Node],
    /// By set and member: the least cost from that member through the rest to the depot, if one vehicle can carry it.
    paths: Vec<i64>,
    /// By set: the least cost of any routes that serve it.
    best: Vec<i64>,
}

fn members(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl<'a> Subsets<'a> {
    /// `None` if the search must stop.
    pub(super) fn new(network: &'a Network<'a>, fleet: &'a Fleet, cx: &mut Context) -> Option<Self> {
        let (customers, count) = (&fleet.customers[..], fleet.customers.len());
        let mut this = Self { network, customers, paths: vec![NONE; count << count], best: vec![0; 1 << count] };
        let mut tours = vec![NONE; 1 << count];
        for set in 1..1usize << count {
            if set % 256 == 0 && cx.should_stop() {
                return None;
            }
            if members(set).map(|it| fleet.demands[customers[it] as usize]).sum::<i64>() <= fleet.capacity {
                members(set).for_each(|first| {
                    this.paths[set * count + first] = this.onward(customers[first], set ^ 1 << first)
                });
                tours[set] = this.onward(0, set);
            }
            // The lowest member is on some route, with a part of the others.
            let (lowest, others) = (set & set.wrapping_neg(), set & (set - 1));
            let parts = std::iter::successors(Some(others), |&part| (part > 0).then(|| (part - 1) & others));
            this.best[set] = parts.map(|part| tours[part | lowest] + this.best[others ^ part]).fold(NONE, i64::min);
        }
        Some(this)
    }

    fn leg(&self, from: Node, to: Node) -> i64 {
        Some(self.network.costs.get(from, to)).filter(|&cost| cost != NO_WAY).map_or(NONE, i64::from)
    }

    /// The least cost from a node through a set to the depot.
    fn onward(&self, from: Node, set: usize) -> i64 {
        let ways = members(set)
            .map(|next| self.leg(from, self.customers[next]) + self.paths[set * self.customers.len() + next]);
        if set == 0 { self.leg(from, 0) } else { ways.fold(NONE, i64::min) }
    }

    pub(super) fn optimum(&self) -> Option<i64> {
        self.best.last().copied().filter(|&cost| cost < NONE)
    }

    /// Every route that keeps the windows and is part of some routes within `gap` of the optimum, and whether no other
    /// is part of any. `None` if they are too many, or the search must stop.
    pub(super) fn routes_within(&self, gap: f64, cx: &mut Context) -> Option<(Vec<Column>, bool)> {
        let (all, limit) = (self.best.len() - 1, self.optimum()? + gap.min(1e15).ceil() as i64);
        let mut listing =
            Listing { subsets: self, nodes: Vec::new(), columns: Vec::new(), complete: true, steps: 0, cx };
        for set in (1..=all).filter(|&set| self.best[all ^ set] < NONE) {
            listing.extend(set, 0, self.network.site(0).ready, limit - self.best[all ^ set])?;
        }
        Some((listing.columns, listing.complete))
    }
}

struct Listing<'s, 'a> {
    subsets: &'s Subsets<'a>,
    nodes: Vec<Node>,
    columns: Vec<Column>,
    complete: bool,
    steps: u64,
    cx: &'s mut Context,
}

impl Listing<'_, '_> {
    /// Lists the ways on through `rest`, for a route that has this cost and start at its last stop.
    fn extend(&mut self, rest: usize, cost: i64, start: i64, limit: i64) -> Option<()> {
        let (subsets, network, last) = (self.subsets, self.subsets.network, self.nodes.last().copied().unwrap_or(0));
        self.steps += 1;
        if self.columns.len() > MOST_ROUTES || self.steps.is_multiple_of(4096) && self.cx.should_stop() {
            return None;
        }
        let least = cost + subsets.onward(last, rest);
        if least > limit {
            self.complete &= least >= NONE;
            return Some(());
        }
        if rest == 0 && start + network.gap(last, 0) <= network.site(0).due {
            self.columns.push(Column::new(self.nodes.clone(), least));
        }
        for (member, next) in members(rest).map(|member| (member, subsets.customers[member])) {
            let start = network.site(next).ready.max(start + network.gap(last, next));
            if start <= network.site(next).due.min(network.site(0).due) {
                self.nodes.push(next);
                self.extend(rest ^ 1 << member, cost + subsets.leg(last, next), start, limit)?;
                self.nodes.pop();
            }
        }
        Some(())
    }
}
