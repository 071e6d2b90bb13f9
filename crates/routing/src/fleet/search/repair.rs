//! Putting requests back, each where it is cheapest.

use std::cmp::Reverse;

use metaheur::lns::{Limit, Repaired};
use metaheur::{Context, Repair, Reversible, Rng};

use super::finder::{Finder, Scope};
use super::routes::Routes;
use crate::engine::{ALONE, Node, Order, RETRIED, Ruinable, Traits};
use crate::fleet::model::{Model, Role};
use crate::fleet::route::Stop;

/// The most neighbours of a ruin's middle that are tried if they have no place.
const INVITED: usize = 16;
/// The chance that a step takes optional jobs at a loss, since they may pay together, and the most that it then asks of each.
const BOLD: f64 = 0.4;
const BOLDEST: f64 = 3.0;
/// The chance that a step goes on from each optional job that it places to its neighbours, and the most jobs that it then tries.
const SPREAD: f64 = 0.1;
const MOST_TRIED: usize = 120;
/// The chance that an optional job without a place is tried in every route.
const FAR_RETRY: f64 = 0.05;
/// Up to this many jobs, a first plan tries every route for each.
const THOROUGH: usize = 2000;

/// Puts jobs back one by one, in an order that is drawn from several rules, each where it is cheapest. It also tries some that
/// had no place, and leaves out an optional job that is not worth its cost.
#[derive(Clone, Debug, Default)]
pub struct Cheapest {
    finder: Finder,
    order: Order,
    queue: Vec<u32>,
}

/// What holds for one repair.
struct Mood {
    /// An optional request may cost this many times its worth.
    boldness: f64,
    spreads: bool,
    scope: Scope,
    /// Whether the price so far is near enough to the final one to give up on.
    may_give_up: bool,
}

impl Cheapest {
    /// The operator, with empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    fn line_up(&mut self, routes: &Routes, rng: &mut Rng) {
        let model = routes.model;
        self.queue.clone_from(&routes.removed);
        if !routes.unplaced.is_empty() {
            for _ in 0..RETRIED {
                let request = routes.unplaced[rng.below(routes.unplaced.len())];
                if model.requests[request as usize].rank > 0 || model.is_tiny() {
                    self.invite(routes, request);
                }
            }
            if routes.focus > 0 {
                self.invite_near(routes, routes.focus, rng.between(0, INVITED));
            }
        }
        self.order.sort(&mut self.queue, rng, |request| traits(model, request));
        if routes.kept.rank > 0 && routes.tally.priority > 0 && rng.chance(0.7) {
            self.queue.sort_by_key(|&request| Reverse(model.requests[request as usize].rank));
        }
    }

    fn invite(&mut self, routes: &Routes, request: u32) {
        if !routes.is_placed(request) && !self.queue.contains(&request) {
            self.queue.push(request);
        }
    }

    fn invite_near(&mut self, routes: &Routes, node: Node, count: usize) {
        for &other in [node].iter().chain(routes.near(node).iter().take(count)) {
            self.invite(routes, routes.model.visit(other).request);
        }
    }

    /// Returns false if it has given up.
    fn work_off<'a>(
        &mut self,
        routes: &mut Routes<'a>,
        limit: Limit<Routes<'a>>,
        mood: &mut Mood,
        rng: &mut Rng,
    ) -> bool {
        let model = routes.model;
        let lined_up = self.queue.len();
        // A later job may yet make a way for an earlier one.
        let has_second_try = model.has.backhauls || model.has.missing_roads;
        let mut hope: f64 = self.queue.iter().map(|&it| routes.weights.worth(&model.requests[it as usize])).sum();
        // The rank that the rest of the queue could still win back.
        let mut waiting: i64 = self.queue.iter().map(|&it| model.requests[it as usize].rank).sum();
        let is_rank_strict = routes.kept.missing == 0 && routes.weights.routes == usize::MAX;
        let mut at = 0;
        while let Some(&request) = self.queue.get(at) {
            let wanted = &model.requests[request as usize];
            at += 1;
            if routes.is_placed(request) || self.put_back(routes, request, mood, rng) {
                if mood.spreads && wanted.rank == 0 && self.queue.len() < MOST_TRIED {
                    self.invite_near(routes, wanted.ways[0], INVITED / 2);
                }
            } else if has_second_try && at <= lined_up {
                self.queue.push(request);
                continue;
            } else if wanted.rank > 0 && routes.kept.rank == 0 {
                return false;
            }
            hope -= routes.weights.worth(wanted);
            waiting -= wanted.rank;
            if is_rank_strict && !mood.spreads && routes.tally.rank - waiting > routes.kept.rank {
                return false;
            }
            if mood.may_give_up && limit.room(routes) + hope < 0.0 {
                return false;
            }
        }
        true
    }

    #[inline]
    fn put_back(&mut self, routes: &mut Routes, request: u32, mood: &mut Mood, rng: &mut Rng) -> bool {
        let wanted = &routes.model.requests[request as usize];
        let scope = std::mem::replace(&mut mood.scope, Scope::Near);
        // The margin lets in what is free.
        let worth = mood.boldness * routes.weights.worth(wanted) + 1.0;
        let ceiling = if wanted.rank > 0 || scope == Scope::New { f64::INFINITY } else { worth };
        // One that had no place before will seldom find one in a far route that has not changed.
        let is_retried = wanted.rank > 0 && routes.kept.missing == 0 && !routes.removed.contains(&request);
        let scope = if is_retried && scope == Scope::Near && !rng.chance(FAR_RETRY) { Scope::OnlyNear } else { scope };
        match self.finder.find(routes, request, ceiling, scope, rng) {
            Some(place) => routes.put(request, place),
            None => return wanted.rank > 0 && routes.model.has.missing_roads && routes.thread(request, rng),
        }
        true
    }

    /// Places every unplaced request that has a place and may be worth it, and keeps the result.
    pub(super) fn fill(&mut self, routes: &mut Routes, cx: &mut Context) {
        let model = routes.model;
        let scope = if model.jobs() <= THOROUGH { Scope::All } else { Scope::Near };
        routes.commit();
        routes.unplaced.sort_by_key(|&request| {
            let wanted = &model.requests[request as usize];
            (wanted.rank, model.visit(wanted.ways[0]).role != Role::Backhaul, wanted.remoteness)
        });
        self.queue = std::mem::take(&mut routes.unplaced);
        for request in self.queue.drain(..).rev() {
            let wanted = &model.requests[request as usize];
            let ceiling = if wanted.rank > 0 { f64::INFINITY } else { routes.weights.worth(wanted) };
            let mut find = |scope, cx: &mut Context| self.finder.find(routes, request, ceiling, scope, cx.rng());
            let place = if cx.is_overdue() { find(Scope::New, cx) } else { find(scope, cx) };
            routes.removed.push(request);
            place.into_iter().for_each(|place| routes.put(request, place));
        }
        routes.commit();
    }
}

fn traits(model: &Model, request: u32) -> Traits {
    let request = &model.requests[request as usize];
    let span = model.usual_span(request.ways[0]);
    let amount = model.amounts(request.ways[0])[0];
    let window = [span.first_end - span.work, span.last_begin];
    Traits { load: amount.out.max(amount.out + amount.change), remoteness: request.remoteness, window }
}

impl<'a> Repair<Routes<'a>> for Cheapest {
    fn repair(&mut self, routes: &mut Routes<'a>, limit: Limit<Routes<'a>>, cx: &mut Context) -> Repaired {
        let rng = cx.rng();
        let model = routes.model;
        let has_options = routes.tally.prize > 0 || routes.weights.priority + routes.weights.job > 0.0;
        let is_refitted = model.has.siblings && rng.chance(0.5);
        let boldness = if has_options && rng.chance(BOLD) { 1.0 + (BOLDEST - 1.0) * rng.unit() } else { 1.0 };
        let spreads = has_options && rng.chance(SPREAD);
        let scope = if rng.chance(ALONE) { Scope::New } else { Scope::Near };
        let is_steady = boldness == 1.0 && !spreads && is_refitted == model.has.siblings && !model.is_tiny();
        let mut mood = Mood { boldness, spreads, scope, may_give_up: is_steady && routes.kept.rank == 0 };
        if is_refitted {
            routes.refit(rng);
        }
        self.line_up(routes, rng);
        if !self.work_off(routes, limit, &mut mood, rng) {
            return Repaired::GaveUp;
        }
        if boldness > 1.0 {
            drop_losses(routes);
        }
        if model.has.siblings {
            routes.refit(rng);
        }
        Repaired::Whole
    }
}

/// Takes the optional jobs whose detour costs more than they are worth off the routes that have changed.
fn drop_losses(routes: &mut Routes) {
    let model = routes.model;
    for touched in 0..routes.routes.touched().len() {
        let index = routes.routes.touched()[touched];
        for at in (1..=routes.routes[index].len()).rev() {
            let Some([from, stop, to]) = routes.routes[index].stops.get(at - 1..at + 2) else { continue };
            let visit = model.visit(stop.node);
            let kind = routes.kind_of(index);
            let leg = |from: &Stop, to: &Stop| kind.rates.travel(model.roads[kind.roads].leg(from.place, to.place));
            let saving = leg(from, stop) + leg(stop, to) - leg(from, to);
            let request = &model.requests[visit.request as usize];
            if visit.role == Role::Single && request.rank == 0 && saving > routes.weights.worth(request) {
                routes.take(index, [at..at + 1, 0..0]);
            }
        }
    }
}
