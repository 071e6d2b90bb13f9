//! The second step's neighbourhoods: three between routes, and two within them.

use std::ops::{ControlFlow, Range};

use metaheur::{Lex, Neighborhood};

use super::day::{Day, Route};
use crate::search::{Score, Stop};

/// A kind of move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A visit goes to another route.
    Relocate,
    /// Two routes exchange a visit.
    Swap,
    /// They exchange strings of two or three.
    Cross,
    /// A stretch of a route is reversed.
    TwoOpt,
    /// Two visits of a route change places.
    SwapWithin,
}

impl Kind {
    pub(super) fn title(self) -> &'static str {
        ["Relocate", "Swap", "Cross", "TwoOpt", "SwapWithin"][self as usize]
    }

    fn is_within(self) -> bool {
        matches!(self, Self::TwoOpt | Self::SwapWithin)
    }

    /// Those of the two strings.
    fn lengths(self) -> &'static [(usize, usize)] {
        match self {
            Self::Relocate => &[(1, 0)],
            Self::Cross => &[(2, 2), (2, 3), (3, 2), (3, 3)],
            _ => &[(1, 1)],
        }
    }
}

/// The gains of one kind that stay within a floor of where they start. It is for `Descent::first`: a route that a scan has
/// passed is taken to have no gain, until it or the other route of a move changes.
#[derive(Clone, Copy, Debug)]
pub struct Moves {
    kind: Kind,
}

/// Two strings to exchange, each as its route, first position and length; or the ends of a stretch to reverse.
type Move = [(usize, usize, usize); 2];

impl Moves {
    /// The moves of a kind.
    pub fn new(kind: Kind) -> Self {
        Self { kind }
    }

    /// The moves between two routes, or within one, that keep the floor rule.
    fn of_routes(self, day: &Day, [a, b]: [usize; 2], f: &mut impl FnMut(Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let own = &day.routes[a].duty.stops;
        let other = &day.routes[b].duty.stops;
        let floor = |stop: &Stop| day.model.site(stop.site).spot.floor;
        let (remainder, every) = if a == b { (0, 1) } else { day.sample };
        for i in (1..own.len() - 1).filter(|&i| own[i].site as usize % every == remainder) {
            for j in if a == b { i + 1 } else { 1 }..other.len() {
                if floor(&own[i]).abs_diff(floor(&other[j.min(other.len() - 2)])) <= 1 {
                    let mut fitting =
                        self.kind.lengths().iter().filter(|(m, n)| i + m < own.len() && j + n < other.len());
                    fitting.try_for_each(|&(m, n)| f([(a, i, m), (b, j, n)]))?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// What a move adds to the walking.
    #[inline]
    fn added_walk(self, day: &Day, [(a, i, m), (b, j, n)]: Move) -> i32 {
        let own = &day.routes[a].duty.stops;
        let other = &day.routes[b].duty.stops;
        let walk = |from, to| day.model.travel(from, to);
        let [p, first, last, q] = [i - 1, i, i + m - 1, i + m].map(|at| own[at].site);
        let [r, head, tail, s] = [j - 1, j, j + n - 1, j + n].map(|at| other[at].site);
        // To swap neighbours is to reverse them.
        if self.kind == Kind::TwoOpt || a == b && j == i + 1 {
            walk(p, head) + walk(first, s) - own[i - 1].leg - own[j].leg
        } else if self.kind == Kind::Relocate {
            walk(p, q) + walk(r, first) + walk(last, s) - own[i - 1].leg - own[i].leg - other[j - 1].leg
        } else {
            let old = own[i - 1].leg + own[i + m - 1].leg + other[j - 1].leg + other[j + n - 1].leg;
            walk(p, head) + walk(tail, q) + walk(r, first) + walk(last, s) - old
        }
    }

    /// The routes that change, each with the stops that go and the tasks that come.
    #[inline]
    fn edits(
        self,
        day: &Day,
        [(a, i, m), (b, j, n)]: Move,
    ) -> impl Iterator<Item = (usize, Range<usize>, impl Iterator<Item = u32>)> {
        let edits = match a == b {
            true => [Some((a, i..j + 1, a, i..j + 1)), None],
            false => [Some((b, j..j + n, a, i..i + m)), Some((a, i..i + m, b, j..j + n))],
        };
        let source = move |at: usize| match self.kind {
            Kind::TwoOpt => i + j - at,
            Kind::SwapWithin if at == i || at == j => i + j - at,
            _ => at,
        };
        edits.into_iter().flatten().map(move |(route, old, giver, new)| {
            (route, old, new.map(move |at| day.routes[giver].duty.stops[source(at)].site))
        })
    }
}

impl Neighborhood<Day<'_>> for Moves {
    type Move = Move;

    fn visit(&self, day: &Day, mut f: impl FnMut(Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let used = || day.routes.iter().enumerate().filter(|(_, route)| route.duty.is_used());
        for (a, own) in used() {
            let scanned = &own.scanned[self.kind as usize];
            for (b, other) in used().filter(|&(b, _)| (a == b) == self.kind.is_within()) {
                let shares_base = own.duty.stops[0].site == other.duty.stops[0].site;
                if shares_base && own.changed.max(other.changed) > scanned.get() {
                    self.of_routes(day, [a, b], &mut f)?;
                }
            }
            scanned.set(day.changes);
        }
        ControlFlow::Continue(())
    }

    /// Times are looked at only for a move that could gain. One that does not counts as not allowed.
    fn delta(&self, day: &Day, step @ [(a, ..), (b, ..)]: Move) -> Option<Score> {
        let waiting = |route: usize| day.routes[route].duty.span.waiting();
        if self.added_walk(day, step) >= waiting(a) + if a == b { 0 } else { waiting(b) } {
            return None;
        }
        let mut added = 0;
        for (route, range, tasks) in self.edits(day, step) {
            let Route { duty, preview, limit, .. } = &day.routes[route];
            let length = preview.length_with(day.model, duty, range, tasks)?;
            (length <= day.model.longest_route.min(*limit)).then_some(())?;
            added += length - duty.span.length();
        }
        (added < 0).then_some(Lex([0, added.into()]))
    }

    fn apply(&self, day: &mut Day, step: Move) {
        let edits = self.edits(day, step).map(|(route, range, tasks)| (route, range, tasks.collect::<Vec<_>>()));
        for (route, range, tasks) in edits.collect::<Vec<_>>() {
            let mut duty = day.routes[route].duty.clone();
            if duty.splice(day.model, range, &tasks) {
                day.replace(route, duty);
            }
        }
    }

    fn name(&self) -> &'static str {
        self.kind.title()
    }
}

#[cfg(test)]
mod tests {
    use metaheur::{Budget, Context, Descent, Improve, Solution};

    use super::*;
    use crate::published::construct;
    use crate::search::Model;
    use crate::{Building, Employee, Generator, Instance, Location, Problem, Task};

    #[test]
    fn each_kind_is_made_and_its_deltas_agree_with_evaluation() {
        let instance = Generator::new().rooms(300).generate(1).unwrap();
        let model = Model::new(&instance);
        let empty = Day::empty(&model, &vec![127; model.rooms.len()], 0, vec![200_000; 30], true);
        let mut day = construct(empty, &mut Context::new(0, Budget::new()));
        day.routes.iter_mut().for_each(|route| route.limit = 480_000);
        for moves in [Kind::Cross, Kind::Swap, Kind::Relocate, Kind::SwapWithin, Kind::TwoOpt].map(Moves::new) {
            let mut gains = Vec::new();
            let _ = moves.visit(&day, |step| {
                gains.extend(moves.delta(&day, step).map(|delta| (step, delta)));
                ControlFlow::Continue(())
            });
            assert!(!gains.is_empty(), "{moves:?}");
            for &(step, delta) in gains.iter().step_by(gains.len().div_ceil(100)) {
                let mut moved = day.clone();
                moves.apply(&mut moved, step);
                assert_eq!(moved.evaluate() - day.evaluate(), delta, "{moves:?} {step:?}");
            }
        }
    }

    #[test]
    fn neighbours_in_a_route_are_exchanged() {
        let mut problem = Problem::new(10, Building::new("main", "store"));
        let room = |id, x, y| Location::new(id, 0, x, y).cleaned(7, [Task::new("full", 5)]);
        problem.locations =
            vec![Location::new("store", 0, 0, 0), room("a", 10, 0), room("b", 10, 10), room("c", 0, 10)];
        problem.employees = vec![Employee::new("E")];
        let instance = Instance::new(problem).unwrap();
        let model = Model::new(&instance);
        for kind in [Kind::SwapWithin, Kind::TwoOpt] {
            let mut day = Day::empty(&model, &[127; 3], 0, Vec::new(), true);
            assert!(day.add_route(&[1, 0, 2]));
            Descent::first(Moves::new(kind)).at_most(1).improve(&mut day, &mut Context::new(0, Budget::new()));
            assert_eq!(day.routes().collect::<Vec<_>>(), [[0, 1, 2]]);
        }
    }
}
