//! The price and the temperatures by which a search of one day's routes is steered.

use metaheur::accept::Metropolis;
use metaheur::lns::Pricing;
use metaheur::{Context, Destroy, Lns, Price, Repair, Reversible, Solution};

use super::{COST, Cheapest, Node, Routes, Strings, UNPLACED};

/// The first and last temperature, in mean legs.
pub(crate) const HOT: f64 = 2.0;
pub(crate) const COLD: f64 = 0.035;
/// The steps of a batch.
pub(crate) const STEPS: u64 = 50;
/// The most that a run leans towards fewer or more routes, in temperatures for each route.
pub(crate) const BIAS: f64 = 5.0;

/// One day's routes, under whatever cost a problem reports for them.
pub(crate) trait OneDay<'a>: Reversible {
    fn routes(&self) -> &Routes<'a>;

    fn routes_mut(&mut self) -> &mut Routes<'a>;

    /// The same with other routes.
    fn with(&self, routes: Routes<'a>) -> Self;
}

impl<'a> OneDay<'a> for Routes<'a> {
    #[inline]
    fn routes(&self) -> &Self {
        self
    }

    fn routes_mut(&mut self) -> &mut Self {
        self
    }

    fn with(&self, routes: Self) -> Self {
        routes
    }
}

pub(crate) fn mean_leg(routes: &Routes) -> f64 {
    routes.cost()[COST] as f64 / (routes.fleet.customers.len() + routes.used).max(1) as f64
}

/// The engine's operators and price, without a schedule.
pub(crate) fn steps<'a, S: OneDay<'a>>() -> Lns<'a, S, Price>
where
    Strings: Destroy<S>,
    Cheapest: Repair<S>,
{
    Lns::priced(Steering::default(), Metropolis).destroy("Strings", Strings::new()).repair("Cheapest", Cheapest::new())
}

#[derive(Default)]
struct Steering {
    /// For each node, the candidates that lacked it. Those that are often left out get placed at the expense of others.
    absences: Vec<i64>,
    /// Runs that differ in this reach plans that a single step cannot bridge.
    bias: f64,
    route_price: f64,
}

impl Steering {
    #[inline]
    fn amount(&self, routes: &Routes) -> f64 {
        routes.cost()[COST] as f64 + self.route_price * routes.used as f64
    }

    #[inline]
    fn absence(&self, nodes: &[Node]) -> i64 {
        nodes.iter().map(|&node| self.absences[node as usize]).sum()
    }
}

impl<'a, S: OneDay<'a>> Pricing<S> for Steering {
    type Price = Price;

    #[inline]
    fn price(&self, day: &S) -> Price {
        let routes = day.routes();
        // A step that leaves out fewer is a gain, whoever they are.
        let has_placed_more = (routes.cost()[UNPLACED] as usize) < routes.were_unplaced();
        let rank = if has_placed_more { 0 } else { self.absence(&routes.unplaced) + self.absence(&routes.removed) };
        Price::new(rank, self.amount(routes))
    }

    #[inline]
    fn bound(&self, day: &S) -> Price {
        self.amount(day.routes()).into()
    }

    fn adapt(&mut self, day: &mut S, cx: &mut Context) {
        self.absences.resize(day.routes().network.sites.len(), 1);
        self.route_price = self.bias * cx.temperature();
    }

    fn learn(&mut self, day: &S) {
        day.routes().unplaced().for_each(|customer| self.absences[customer] += 1);
    }

    fn restart(&mut self, cx: &mut Context) {
        self.absences.clear();
        self.bias = BIAS * (2.0 * cx.rng().unit() - 1.0);
    }
}
