//! Legs of any kind, from a table that a region makes for itself.

use super::legs::{Blinks, Leg, Legs};
use super::region::{Region, Survey};
use super::tour::{BARRED, Tour, at};
use crate::engine::{Network, Node, Table};

pub(super) struct Tabled<'r, const IS_TIMED: bool> {
    /// Between the region's sites.
    costs: Table<'r>,
    /// Between the network's nodes, unless they are the costs. They are asked only of the cheapest places.
    times: Option<&'r Table<'r>>,
    survey: &'r Survey,
}

impl<'r, const IS_TIMED: bool> Tabled<'r, IS_TIMED> {
    pub(super) fn new(network: &'r Network, survey: &'r Survey, region: &Region) -> Self {
        let nodes: Vec<_> = region.sites.iter().map(|site| site.node).collect();
        let costs = Table::storing(usize::MAX, nodes.len(), move |from, to| network.costs.get(nodes[from], nodes[to]));
        Self { costs, times: (!network.times_are_costs()).then(|| network.times()), survey }
    }

    #[inline(always)]
    fn is_on_time(&self, region: &Region, tour: &Tour, position: usize, customer: Node) -> bool {
        let site = region.site(customer);
        let arrival = tour.leaves[at(position)] + self.leg(region, tour.sites[at(position - 1)], customer).time;
        let start = arrival.max(site.ready);
        let next = || start + site.service + self.leg(region, customer, tour.sites[at(position)]).time;
        start <= site.due && next() <= tour.latest[at(position)]
    }
}

impl<const IS_TIMED: bool> Legs for Tabled<'_, IS_TIMED> {
    const IS_FLAT: bool = false;
    const IS_TIMED: bool = IS_TIMED;

    #[inline(always)]
    fn leg(&self, region: &Region, from: Node, to: Node) -> Leg {
        let cost = self.costs.get(from, to);
        let time = || self.times.map_or(cost, |times| times.get(region.site(from).node, region.site(to).node));
        Leg { cost: cost as f32, time: if IS_TIMED { self.survey.up(time().into()) } else { 0.0 } }
    }

    #[inline(always)]
    fn cheapest<'t>(
        &self,
        region: &Region,
        tours: impl Iterator<Item = (&'t Tour, f32)>,
        customer: Node,
        blinks: &mut Blinks,
    ) -> Option<(usize, usize)> {
        let site = region.site(customer);
        let [into, out] = self.costs.around(customer)?;
        let mut least = BARRED;
        let mut best = None;
        for (index, (tour, surcharge)) in tours.enumerate() {
            let first = if IS_TIMED { tour.first_after(site.ready + site.service) } else { 1 };
            for position in (first..tour.stops).take_while(|&it| !IS_TIMED || tour.leaves[at(it)] <= site.due) {
                let legs = i64::from(into[tour.sites[at(position - 1)] as usize])
                    + i64::from(out[tour.sites[at(position)] as usize]);
                let rise = legs as f32 - tour.costs[at(position)] + surcharge;
                if rise < least
                    && (!IS_TIMED || self.is_on_time(region, tour, position, customer))
                    && blinks.lanes()[0] == 0.0
                {
                    least = rise;
                    best = Some((index, position));
                }
            }
        }
        best
    }
}
