//! Hill climbing in each of the six neighbourhoods.

use std::collections::VecDeque;

use metaheur::{Context, Improve};

use super::component::Component;
use super::period::{Change, NOTHING, Period, Piece, Starts};
use crate::search::{Needs, Round, Rounds};

/// The local optima that are remembered for each period.
const REMEMBERED: usize = 4;

/// A neighbourhood of a period's route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Moves {
    /// N1: remove an optional visit.
    Remove,
    /// N2: swap two visits.
    Swap,
    /// N3: reverse a stretch.
    TwoOpt,
    /// N4: move a visit.
    Relocate,
    /// N5: insert a visit.
    Insert,
    /// N6: let an unmade visit take the place of an optional one.
    Replace,
}

/// A change, with the jobs that lose a visit and gain one.
struct Move {
    change: Change,
    lost: Option<u32>,
    gained: Option<u32>,
}

impl Moves {
    /// In the order of the descent.
    pub const ALL: [Self; 6] = [Self::Remove, Self::Swap, Self::TwoOpt, Self::Relocate, Self::Insert, Self::Replace];

    pub(super) fn name(self) -> &'static str {
        Component::NEIGHBORHOODS[self as usize].name()
    }

    /// A move is a subject and a position. The subject is a job to add, or else another position.
    fn subjects(self, period: &Period) -> usize {
        match self {
            Self::Remove => 1,
            Self::Insert | Self::Replace => period.made.len(),
            _ => period.len(),
        }
    }

    /// One past the last position for a subject.
    fn positions(self, period: &Period, subject: usize) -> usize {
        match self {
            Self::Insert | Self::Replace if period.made[subject] == period.shift.jobs[subject].values.len() => 0,
            Self::Insert => period.len() + 1,
            Self::Swap | Self::TwoOpt => subject,
            _ => period.len(),
        }
    }

    #[inline]
    fn at(self, period: &Period, subject: usize, at: usize) -> Option<Move> {
        let one = |at: usize| Piece::Forward(at..at + 1);
        let reorder = |range, pieces| Some(Move { change: Change { range, pieces }, lost: None, gained: None });
        let optional = || Some(period.round.jobs[at]).filter(|&job| !period.job(job).mandatory);
        let exchange = |lost: Option<u32>, gained: Option<u32>| {
            let range = at..at + usize::from(lost.is_some());
            let pieces = [gained.map_or(NOTHING, Piece::New), NOTHING, NOTHING];
            (lost != gained).then_some(Move { change: Change { range, pieces }, lost, gained })
        };
        match self {
            Self::Remove => exchange(Some(optional()?), None),
            Self::Insert => exchange(None, Some(subject as u32)),
            Self::Replace => exchange(Some(optional()?), Some(subject as u32)),
            Self::Swap => reorder(at..subject + 1, [one(subject), Piece::Forward(at + 1..subject), one(at)]),
            Self::TwoOpt => reorder(at..subject + 1, [Piece::Backward(at..subject + 1), NOTHING, NOTHING]),
            Self::Relocate if at < subject => {
                reorder(at..subject + 1, [one(subject), Piece::Forward(at..subject), NOTHING])
            }
            Self::Relocate if at > subject => {
                reorder(subject..at + 1, [Piece::Forward(subject + 1..at + 1), one(subject), NOTHING])
            }
            Self::Relocate => None,
        }
    }
}

/// Brings the whole week to a local optimum of one neighbourhood, by first improvement.
///
/// While a mandatory visit or a floor is missed, an order with less travel counts as a gain too: it makes room.
#[derive(Clone, Debug)]
pub struct HillClimbing {
    moves: Moves,
    starts: Starts,
    /// By period, the routes that had no gain, each with the signs of what the floors asked for.
    optima: Vec<VecDeque<(Round, Vec<i8>)>>,
}

impl HillClimbing {
    /// One that serves one model, since it remembers its optima.
    pub fn new(moves: Moves) -> Self {
        Self { moves, starts: Starts::default(), optima: Vec::new() }
    }

    fn climb_period(&mut self, rounds: &mut Rounds, index: usize, needs: &mut Needs, cx: &mut Context) -> bool {
        let signs =
            |needs: &Needs| needs.by_node.iter().chain([&needs.total]).map(|need| need.signum() as i8).collect();
        let state = (rounds.rounds[index].clone(), signs(needs));
        if self.optima[index].contains(&state) {
            return false;
        }
        let mut period = Period::new(rounds.model, &rounds.model.shifts[index], state.0);
        let mut has_gained = false;
        while self.scan(&mut period, needs, cx) {
            has_gained = true;
        }
        if !cx.should_stop() {
            self.optima[index].push_front((period.round.clone(), signs(needs)));
            self.optima[index].truncate(REMEMBERED);
        }
        rounds.rounds[index] = period.round;
        has_gained
    }

    /// Makes each gain that it meets, and goes on from there.
    fn scan(&mut self, period: &mut Period, needs: &mut Needs, cx: &mut Context) -> bool {
        let is_short = period.round.missing > 0 || needs.shortfall() > 0;
        let mut tried = 0;
        let mut applied = 0;
        for subject in 0..self.moves.subjects(period) {
            if subject % 32 == 0 && cx.should_stop() {
                break;
            }
            let mut at = 0;
            while at < self.moves.positions(period, subject) {
                let gain =
                    self.moves.at(period, subject, at).filter(|it| it.gains(period, needs, is_short, &mut self.starts));
                applied += u64::from(gain.is_some_and(|gain| gain.make(period, needs)));
                tried += 1;
                at += 1;
            }
        }
        cx.count_moves(self.moves.name(), tried, applied);
        applied > 0
    }
}

impl Improve<Rounds<'_>> for HillClimbing {
    fn improve(&mut self, rounds: &mut Rounds, cx: &mut Context) -> bool {
        let mut needs = rounds.needs(None);
        let mut has_gained = false;
        self.optima.resize(rounds.rounds.len(), VecDeque::new());
        // Through the floors, a gain in one period can allow one in another.
        while (0..rounds.rounds.len()).filter(|&index| self.climb_period(rounds, index, &mut needs, cx)).count() > 0 {
            has_gained = true;
        }
        has_gained
    }
}

impl Move {
    #[inline]
    fn gains(&self, period: &Period, needs: &Needs, is_short: bool, starts: &mut Starts) -> bool {
        let is_reordering = self.lost.or(self.gained).is_none();
        if is_reordering && is_short {
            let added = period.added_work(&self.change);
            let limit = if added < 0 { Some(period.end()) } else { self.latest_return(period, needs) };
            return limit.is_some_and(|limit| period.is_back_by(&self.change, added, limit, starts));
        }
        if is_reordering && !period.is_critical(&self.change.range) {
            return false;
        }
        let limit = self.latest_return(period, needs);
        limit.is_some_and(|limit| period.is_back_by(&self.change, period.added_work(&self.change), limit, starts))
    }

    /// The last time at which the patrol may be back for the move to be a gain.
    #[inline]
    fn latest_return(&self, period: &Period, needs: &Needs) -> Option<i32> {
        let value = |job: u32, back: usize| period.job(job).values[period.made[job as usize] - back];
        let earned = self.gained.map_or(0, |job| value(job, 0)) - self.lost.map_or(0, |job| value(job, 1));
        let missing = -i64::from(self.gained.is_some_and(|job| period.job(job).mandatory));
        let rate = period.model.rate;
        let length = period.shift.length;
        match (missing, self.shortfall(period, needs)).cmp(&(0, 0)) {
            std::cmp::Ordering::Less => Some(length),
            std::cmp::Ordering::Greater => None,
            _ if rate == 0 => (earned > 0).then_some(length),
            _ => Some((i64::from(period.end()) + (earned - 1).div_euclid(rate)).clamp(-1, length.into()) as i32),
        }
    }

    /// How it changes the visits that the floors lack.
    #[inline]
    fn shortfall(&self, period: &Period, needs: &Needs) -> i64 {
        let change = |need: i64, made: i64| (need - made).max(0) - need.max(0);
        let [lost, gained] = [self.lost, self.gained].map(|job| job.map(|job| period.job(job).node as usize));
        let own =
            |node: Option<usize>, made| node.and_then(|it| needs.by_node.get(it)).map_or(0, |&need| change(need, made));
        let customers = if lost == gained { 0 } else { own(lost, -1) + own(gained, 1) };
        customers + change(needs.total, i64::from(gained.is_some()) - i64::from(lost.is_some()))
    }

    fn make(&self, period: &mut Period, needs: &mut Needs) -> bool {
        let Some(round) = period.changed(&self.change) else { return false };
        needs.count(period.shift, self.lost.as_slice(), -1);
        needs.count(period.shift, self.gained.as_slice(), 1);
        *period = Period::new(period.model, period.shift, round);
        true
    }
}

#[cfg(test)]
mod tests {
    use metaheur::{Budget, Perturbation, Solution};

    use super::*;
    use crate::search::{Model, RuinVisits};
    use crate::{Generator, Instance};

    #[test]
    fn a_move_gains_just_if_the_cost_from_scratch_falls() {
        let mut gains = [0; 6];
        for (seed, floor) in [(1, "0"), (2, "0.8"), (3, "0.95")] {
            let mut problem = Generator::new().customers(14).generate(seed).unwrap().problem().clone();
            problem.min_quality = floor.parse().unwrap();
            problem.min_customer_quality = problem.min_quality;
            let instance = Instance::new(problem).unwrap();
            let model = Model::new(&instance);
            let cx = &mut Context::new(seed, Budget::new());
            let mut rounds = Rounds::greedy(&model, cx.rng());
            for step in 0..42 {
                RuinVisits::new().perturb(&mut rounds, cx);
                let index = step % model.shifts.len();
                let period = Period::new(&model, &model.shifts[index], shuffled(&rounds, index, cx));
                rounds.rounds[index] = period.round.clone();
                gains[step % 6] += compare_all(Moves::ALL[step % 6], &rounds, index, &period);
            }
        }
        assert!(!gains.contains(&0), "{gains:?}");
    }

    /// With a few visits swapped and one left out, so that there is something to gain.
    fn shuffled(rounds: &Rounds, index: usize, cx: &mut Context) -> Round {
        (0..12).fold(rounds.rounds[index].clone(), |round, turn| {
            let mut jobs = round.jobs.clone();
            let [one, other] = cx.rng().below_each([jobs.len(); 2]);
            match turn {
                _ if jobs.is_empty() => {}
                0 => _ = jobs.remove(one),
                _ => jobs.swap(one, other),
            }
            Round::of(rounds.model, &rounds.model.shifts[index], jobs).unwrap_or(round)
        })
    }

    fn compare_all(moves: Moves, rounds: &Rounds, index: usize, period: &Period) -> usize {
        let needs = rounds.needs(None);
        let starts = &mut Starts::default();
        let pairs = (0..moves.subjects(period)).flat_map(|it| (0..moves.positions(period, it)).map(move |at| (it, at)));
        let mut gains = 0;
        for step in pairs.filter_map(|(subject, at)| moves.at(period, subject, at)) {
            let is_better = period.changed(&step.change).is_some_and(|round| {
                let mut moved = rounds.clone();
                moved.rounds[index] = round;
                moved.evaluate() < rounds.cost()
            });
            assert_eq!(step.gains(period, &needs, false, starts), is_better, "{moves:?} {:?}", step.change);
            gains += usize::from(is_better);
        }
        gains
    }
}
