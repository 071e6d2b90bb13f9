//! A problem with no rule but one capacity and single windows, on the engine's plain routes. So it pays for no other.

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Destroy, Lex, Repair, Reversible, Rng, Solution};

use crate::engine::{
    self, COST, Cheapest, Fleet, Inserter, NEVER, Network, Node, OneDay, Refill, Routes, Site, Strings, UNPLACED,
};
use crate::fleet::model::{Kind, Model, Score};
use crate::fleet::problem::Goal;

pub(crate) struct PlainModel<'a> {
    pub(crate) network: Network<'a>,
    fleet: Fleet,
    /// The cost of a unit of distance.
    rate: f64,
}

impl<'a> PlainModel<'a> {
    /// `None` if the model has other rules, or more load than its vehicles hold.
    pub(crate) fn of(model: &Model<'a>) -> Option<Self> {
        let [kind] = &model.kinds[..] else { return None };
        let demands: Vec<_> = (0..model.visits.len() as Node).map(|node| model.amounts(node)[0].out).collect();
        let holds_all = demands.iter().sum::<i64>() <= kind.capacity[0].saturating_mul(kind.seats.len() as i64);
        let depot = model.instance.vehicles[kind.seats[0].vehicle].start?;
        (holds_all && has_plain_jobs(model) && is_plain(kind) && model.roads[kind.roads].tolls.is_none())
            .then_some(())?;

        let spans = [kind.shift].into_iter().chain(model.tasks(kind)[1..].iter().map(|task| task.span));
        let sites: Vec<_> =
            spans.map(|it| Site { ready: it.first_end - it.work, due: it.last_begin, service: it.work }).collect();
        sites.iter().all(|site| site.ready <= site.due).then_some(())?;
        let locations: Vec<_> =
            [depot].into_iter().chain(model.instance.jobs.iter().map(|job| job.location)).map(Some).collect();
        let (distances, times) = model.roads[kind.roads].between(model.instance, &locations);
        let mut points = model.points(kind);
        points.iter_mut().for_each(|points| points[0] = model.instance.points.points[depot]);
        let customers = (1..sites.len() as Node).collect();
        let legs = model.instance.legs(model.roads[kind.roads].profile);
        let plane = points.as_ref().and_then(|points| legs.plane(points, model.instance.scales.leg));
        let mut network = Network::new(sites, distances, times, points);
        network.plane = plane;
        Some(Self {
            network,
            fleet: Fleet { customers, demands, capacity: kind.capacity[0], vehicles: kind.seats.len() },
            rate: kind.rates.distance,
        })
    }

    /// From some routes or, without any, from Clarke and Wright's savings.
    pub(crate) fn start(&'a self, lists: Option<Vec<(usize, Vec<Node>)>>, rng: &mut Rng) -> Plain<'a> {
        let Some(lists) = lists else {
            return Plain { routes: Routes::by_savings(&self.network, &self.fleet, rng), rate: self.rate };
        };
        let mut routes = Routes::of(&self.network, &self.fleet, lists.into_iter().map(|(_, nodes)| nodes));
        Inserter::default().fill(&mut routes, rng);
        Plain { routes, rate: self.rate }
    }
}

fn has_plain_jobs(model: &Model) -> bool {
    let has = model.has;
    let has_more =
        has.releases || has.several_windows || has.setups || has.rising_loads || has.backhauls || has.missing_roads;
    let is_each_required = model.requests.len() == model.jobs() && model.requests.iter().all(|it| it.is_required);
    let has_usual_goals = model.instance.goals() == [Goal::Served, Goal::Cost];
    !has_more && is_each_required && has_usual_goals && model.units == 1 && model.instance.rules.is_empty()
}

fn is_plain(kind: &Kind) -> bool {
    let rates = kind.rates;
    let has_limits =
        kind.max_duration.min(kind.max_driving).min(kind.max_distance) < NEVER || kind.max_stops < usize::MAX;
    let pays_by_distance = rates.distance > 0.0
        && [rates.fixed, rates.time, rates.overtime, rates.driving, rates.work, rates.moves] == [0.0; 6];
    kind.start == kind.end
        && !has_limits
        && pays_by_distance
        && kind.breaks.is_empty()
        && kind.admits_all()
        && kind.under_way.is_none()
}

/// The engine's routes, with a fleet's score.
#[derive(Clone)]
pub(crate) struct Plain<'a> {
    routes: Routes<'a>,
    rate: f64,
}

impl Plain<'_> {
    pub(crate) fn lists(&self) -> impl Iterator<Item = (usize, Vec<Node>)> {
        self.routes.lists().map(|nodes| (0, nodes))
    }

    #[inline]
    fn score(&self, score: engine::Score) -> Score {
        Lex([score[UNPLACED], 0, (self.rate * score[COST] as f64 + 0.5) as i64, 0, 0, 0])
    }
}

impl Solution for Plain<'_> {
    type Cost = Score;

    fn evaluate(&self) -> Score {
        self.score(self.routes.evaluate())
    }

    #[inline]
    fn cost(&self) -> Score {
        self.score(self.routes.cost())
    }

    fn copy_from(&mut self, source: &Self) {
        self.routes.copy_from(&source.routes);
    }
}

impl Reversible for Plain<'_> {
    fn commit(&mut self) {
        self.routes.commit();
    }

    fn rollback(&mut self) {
        self.routes.rollback();
    }
}

impl<'a> OneDay<'a> for Plain<'a> {
    #[inline]
    fn routes(&self) -> &Routes<'a> {
        &self.routes
    }

    fn routes_mut(&mut self) -> &mut Routes<'a> {
        &mut self.routes
    }

    fn with(&self, routes: Routes<'a>) -> Self {
        Self { routes, rate: self.rate }
    }
}

impl Destroy<Plain<'_>> for Strings {
    fn destroy(&mut self, plain: &mut Plain, cx: &mut Context) {
        self.destroy(&mut plain.routes, cx);
    }
}

impl<'a> engine::Repairable<'a> for Plain<'a> {
    #[inline]
    fn day(&mut self, _: usize) -> &mut Routes<'a> {
        &mut self.routes
    }

    #[inline]
    fn place(&mut self, day: usize, node: Node, alone: bool, inserter: &mut Inserter, rng: &mut Rng) -> bool {
        self.routes.place(day, node, alone, inserter, rng)
    }

    fn thread(&mut self, day: usize, node: Node, waiting: &[Node], most: usize, rng: &mut Rng) -> bool {
        self.routes.thread(day, node, waiting, most, rng)
    }
}

impl<'a> Repair<Plain<'a>> for Cheapest {
    fn repair(&mut self, plain: &mut Plain<'a>, limit: Limit<Plain<'a>>, cx: &mut Context) -> Repaired {
        let mut refill = Refill::new(limit, plain.routes.were_unplaced() == 0, cx.rng());
        self.refill(plain, 0, &mut refill, cx.rng())
    }
}
