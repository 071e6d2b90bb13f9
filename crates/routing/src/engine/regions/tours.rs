//! A region's tours, with a step's changes that can be taken back.

use std::ops::Range;

use metaheur::Rng;

use super::legs::{Leg, Legs};
use super::pieces::Piece;
use super::region::Region;
use super::tour::{STOPS, Tour, at};
use crate::engine::{Gap, Node, Ruinable};

/// In place of the room of a tour that this step has changed.
const TOUCHED: i64 = -1;

pub(super) struct Tours<'r, L> {
    pub(super) region: &'r Region,
    pub(super) legs: L,
    pieces: &'r [Piece],
    #[allow(clippy::vec_box, reason = "taking a change back swaps two pointers")]
    pub(super) tours: Vec<Box<Tour>>,
    /// The load that each may gain; and the same only for those that this step has not changed, with one more that is no tour.
    pub(super) rooms: Vec<i64>,
    pub(super) untouched_rooms: Vec<i64>,
    /// For each customer, at the last commit.
    pub(super) tour_of: Vec<u16>,
    /// The whole routes that were empty then.
    spares: Vec<usize>,
    mean_length: f64,
    pub(super) step: Step,
    /// The touched tours as they were, with their rooms. Those beyond are buffers.
    saved: Vec<(Box<Tour>, i64)>,
    buffer: Box<Tour>,
}

/// What has happened since the last commit.
#[derive(Default)]
pub(super) struct Step {
    pub(super) touched: Vec<usize>,
    pub(super) removed: Vec<Node>,
    pub(super) rise: f32,
    /// The routes that it has opened, less those that it has emptied.
    pub(super) opened: i32,
    /// The customers that it has put in, each with its tour.
    inserted: Vec<(Node, usize)>,
    crossed: Option<[usize; 2]>,
}

impl<'r, L: Legs> Tours<'r, L> {
    /// A whole route is turned round at random where that is free, since only tails that run the same way can be crossed.
    #[inline(always)]
    pub(super) fn new(region: &'r Region, legs: L, pieces: &'r [Piece], rng: &mut Rng) -> Self {
        let mut tours = Vec::new();
        let mut tour_of = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            let [start, end] = region.ends[index];
            let first = tour_of.len() as Node;
            let last = first + piece.len() as Node;
            let is_reversed = L::IS_FLAT && !L::IS_TIMED && piece.is_whole && rng.chance(0.5);
            let customers = (first..last).map(|it| if is_reversed { first + last - 1 - it } else { it });
            tours.push(Tour::new(region, &legs, [start].into_iter().chain(customers).chain([end])));
            tour_of.resize(last as usize, index as u16);
        }
        let rooms: Vec<_> = pieces.iter().map(|piece| piece.room).collect();
        let untouched_rooms = rooms.iter().copied().chain([TOUCHED]).collect();
        let spares: Vec<_> = (0..pieces.len()).filter(|&it| pieces[it].is_whole && pieces[it].len() == 0).collect();
        let mean_length = region.customers as f64 / (pieces.len() - spares.len()).max(1) as f64;
        let step = Step::default();
        let saved = Vec::new();
        let buffer = Tour::blank();
        Self { region, legs, pieces, tours, rooms, untouched_rooms, tour_of, spares, mean_length, step, saved, buffer }
    }

    #[inline(always)]
    pub(super) fn is_unused(&self, tour: usize) -> bool {
        self.tours[tour].len() == 0 && self.pieces[tour].is_whole
    }

    #[inline(always)]
    fn touch(&mut self, tour: usize) {
        if std::mem::replace(&mut self.untouched_rooms[tour], TOUCHED) == TOUCHED {
            return;
        }
        if self.saved.len() == self.step.touched.len() {
            self.saved.push((Tour::blank(), 0));
        }
        let (copy, room) = &mut self.saved[self.step.touched.len()];
        copy.graft::<L>(0, &self.tours[tour], 0);
        *room = self.rooms[tour];
        self.step.touched.push(tour);
    }

    /// The room of each touched tour before the step, and now.
    #[inline(always)]
    pub(super) fn changed_rooms(&self) -> impl Iterator<Item = [i64; 2]> {
        self.step.touched.iter().zip(&self.saved).map(|(&tour, saved)| [saved.1, self.rooms[tour]])
    }

    /// Returns whether the tour is still on time.
    #[inline(always)]
    fn remove(&mut self, index: usize, stops: Range<usize>) -> bool {
        let tour = &mut *self.tours[index];
        let customers = &tour.sites[stops.clone()];
        self.step.removed.extend(customers.iter().copied());
        self.rooms[index] += customers.iter().map(|&customer| self.region.site(customer).demand).sum::<i64>();
        self.step.rise -= tour.costs[stops.start..=stops.end].iter().sum::<f32>();
        tour.close::<L>(stops.start, stops.end);
        self.step.rise += tour.link(self.region, &self.legs, stops.start);
        tour.retime::<L>(self.region, stops.start, stops.start)
    }

    /// The legs to and from a customer before a stop, and what they would add to the cost.
    #[inline(always)]
    pub(super) fn detour(&self, customer: Node, index: usize, position: usize) -> ([Leg; 2], f32) {
        let tour = &self.tours[index];
        let into = self.legs.leg(self.region, tour.sites[at(position - 1)], customer);
        let out = self.legs.leg(self.region, customer, tour.sites[at(position)]);
        ([into, out], into.cost + out.cost - tour.costs[at(position)])
    }

    /// Makes a [detour](Self::detour).
    #[inline(always)]
    pub(super) fn insert(&mut self, customer: Node, index: usize, position: usize, (legs, rise): ([Leg; 2], f32)) {
        self.touch(index);
        self.step.opened += i32::from(self.is_unused(index));
        self.step.rise += rise;
        self.step.inserted.push((customer, index));
        self.rooms[index] -= self.region.site(customer).demand;
        self.tours[index].insert::<L>(self.region, position, customer, legs);
    }

    #[inline(always)]
    pub(super) fn commit(&mut self) {
        for &index in self.step.crossed.iter().flatten() {
            self.tours[index].customers().iter().for_each(|&customer| self.tour_of[customer as usize] = index as u16);
        }
        self.step.inserted.iter().for_each(|&(customer, index)| self.tour_of[customer as usize] = index as u16);
        for (&index, (old, _)) in self.step.touched.iter().zip(&self.saved) {
            match (old.len() == 0, self.is_unused(index)) {
                (true, false) => self.spares.retain(|&spare| spare != index),
                (false, true) => self.spares.push(index),
                _ => {}
            }
        }
        self.end_step();
    }

    #[inline(always)]
    pub(super) fn rollback(&mut self) {
        for (&index, (old, room)) in self.step.touched.iter().zip(&mut self.saved) {
            std::mem::swap(&mut self.tours[index], old);
            self.rooms[index] = *room;
        }
        self.end_step();
    }

    #[inline(always)]
    fn end_step(&mut self) {
        let step = &mut self.step;
        step.touched.drain(..).for_each(|index| self.untouched_rooms[index] = self.rooms[index]);
        step.removed.clear();
        step.inserted.clear();
        step.rise = 0.0;
        step.opened = 0;
        step.crossed = None;
    }

    /// Whether one tour's stops before a gap can go on with another's after a gap.
    #[inline(always)]
    fn can_join(&self, (head, cut): Gap, (tail, from): Gap) -> bool {
        let [head, tail] = [&self.tours[head], &self.tours[tail]];
        let leg = self.legs.leg(self.region, head.sites[at(cut - 1)], tail.sites[at(from)]);
        cut + tail.stops - from <= STOPS && (!L::IS_TIMED || head.leaves[at(cut)] + leg.time <= tail.latest[at(from)])
    }

    #[inline(always)]
    fn load_after(&self, (tour, from): Gap) -> i64 {
        self.tours[tour].customers()[from - 1..].iter().map(|&customer| self.region.site(customer).demand).sum()
    }

    #[inline(always)]
    fn swap_tails(&mut self, [(one, cut), (other, from)]: [Gap; 2]) {
        let unused = |this: &Self| i32::from(this.is_unused(one)) + i32::from(this.is_unused(other));
        self.step.opened += unused(self);
        let Ok([a, b]) = self.tours.get_disjoint_mut([one, other]) else { return };
        self.step.rise -= a.costs[at(cut)] + b.costs[at(from)];
        self.buffer.graft::<L>(0, a, cut);
        a.graft::<L>(cut, b, from);
        b.graft::<L>(from, &self.buffer, 0);
        for (tour, gap) in [(a, cut), (b, from)] {
            self.step.rise += tour.link(self.region, &self.legs, gap);
            tour.retime::<L>(self.region, gap, gap);
        }
        self.step.opened -= unused(self);
        self.step.crossed = Some([one, other]);
    }
}

impl<L: Legs> Ruinable for Tours<'_, L> {
    #[inline(always)]
    fn mean_route(&self) -> f64 {
        self.mean_length
    }

    #[inline(always)]
    fn near(&self, customer: Node) -> &[Node] {
        self.region.near(customer)
    }

    #[inline(always)]
    fn untouched_stop(&self, customer: Node) -> Option<(usize, usize, usize)> {
        let index =
            Some(self.tour_of[customer as usize].into()).filter(|&it: &usize| self.untouched_rooms[it] != TOUCHED)?;
        let tour = &self.tours[index];
        Some((index, tour.sites.iter().position(|&site| site == customer)?, tour.len()))
    }

    #[inline(always)]
    fn take(&mut self, tour: usize, [front, back]: [Range<usize>; 2]) -> Option<usize> {
        let gap = front.start;
        self.touch(tour);
        for stops in [back, front] {
            if !stops.is_empty() && !self.remove(tour, stops) {
                return None;
            }
        }
        self.step.opened -= i32::from(self.is_unused(tour));
        Some(gap)
    }

    #[inline(always)]
    fn spare(&self) -> Option<usize> {
        self.spares.last().copied()
    }

    #[inline(always)]
    fn cross_tails(&mut self, [a, b]: [Gap; 2], _: &mut [Vec<Node>; 2], _: &mut Rng) -> bool {
        if !(self.pieces[a.0].is_whole && self.pieces[b.0].is_whole && self.can_join(a, b) && self.can_join(b, a)) {
            return true;
        }
        let gain = self.load_after(b) - self.load_after(a);
        if (-self.rooms[b.0]..=self.rooms[a.0]).contains(&gain) {
            self.touch(b.0);
            self.rooms[a.0] -= gain;
            self.rooms[b.0] += gain;
            self.swap_tails([a, b]);
        }
        true
    }
}
