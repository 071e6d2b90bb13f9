//! The second step's local search: three neighbourhoods between routes and two within them, in random order.

use std::cell::Cell;
use std::ops::{ControlFlow, Range};

use metaheur::{Context, Descent, Improve, Neighborhood, Vnd};

use super::schedule::Day;
use crate::parameters::SAMPLED;
use crate::search::Duty;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Relocate,
    Swap,
    /// Strings of two or three.
    Cross,
    TwoOpt,
    SwapWithin,
}

/// Each of `calls` looks at another sample of the moves.
pub(super) fn improve<'a>(day: &mut Day<'a>, calls: u32, cx: &mut Context) {
    for _ in 0..calls {
        if cx.should_stop() {
            return;
        }
        let every = cx.value(SAMPLED) as usize;
        let sample = (cx.rng().below(every), every);
        let descent = |kind| Descent::first(Moves { kind, sample, route: Cell::new(0) });
        let mut between = [Kind::Cross, Kind::Relocate, Kind::Swap].into_iter().fold(Vnd::randomized(), |vnd, kind| {
            let (mut across, mut within) =
                (descent(kind), Vnd::randomized().then(descent(Kind::TwoOpt)).then(descent(Kind::SwapWithin)));
            vnd.then(move |day: &mut Day<'a>, cx: &mut Context| {
                across.improve(day, cx) && (within.improve(day, cx) | true)
            })
        });
        between.improve(day, cx);
    }
}

struct Moves {
    kind: Kind,
    sample: (usize, usize),
    /// Where the last scan found a move, and the next one starts.
    route: Cell<usize>,
}

/// Two strings to exchange, each as its route, first position and length; or the ends of a stretch to reverse.
type Move = [(usize, usize, usize); 2];

impl Moves {
    /// The moves of one visit that keep the floor rule.
    fn of_visit(
        &self,
        day: &Day,
        (a, i): (usize, usize),
        f: &mut impl FnMut(Move) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (stops, within) =
            (|route: usize| &day.routes[route].0.stops, matches!(self.kind, Kind::TwoOpt | Kind::SwapWithin));
        let floor = |route, at: usize| day.model.site(stops(route)[at].site).spot.floor;
        let lengths: &[_] = match self.kind {
            Kind::Relocate => &[(1, 0)],
            Kind::Cross => &[(2, 2), (2, 3), (3, 2), (3, 3)],
            _ => &[(1, 1)],
        };
        let others = (0..day.routes.len())
            .filter(|&b| (a == b) == within && stops(b).first().is_some_and(|it| it.site == stops(a)[0].site));
        for (b, j) in others.flat_map(|b| (if within { i + 2 } else { 1 }..stops(b).len()).map(move |j| (b, j))) {
            if floor(a, i).abs_diff(floor(b, j.min(stops(b).len() - 2))) <= 1 {
                let mut fitting = lengths.iter().filter(|(m, n)| i + m < stops(a).len() && j + n < stops(b).len());
                fitting.try_for_each(|&(m, n)| f([(a, i, m), (b, j, n)]))?;
            }
        }
        ControlFlow::Continue(())
    }

    /// The routes that change, as they would be, if they keep their windows and limits.
    fn changed(&self, day: &Day, [(a, i, m), (b, j, n)]: Move) -> Option<Vec<(usize, Duty)>> {
        let sites = |route: usize, range: Range<usize>| {
            day.routes[route].0.stops[range].iter().map(|stop| stop.site).collect::<Vec<_>>()
        };
        let spliced = |route: usize, range, sites: Vec<u32>| {
            let (mut duty, limit) = day.routes[route].clone();
            (duty.splice(day.model, range, &sites) && duty.span.length() <= limit).then_some((route, duty))
        };
        if a != b {
            return Some(vec![spliced(b, j..j + n, sites(a, i..i + m))?, spliced(a, i..i + m, sites(b, j..j + n))?]);
        }
        let mut stretch = sites(a, i..j + 1);
        if self.kind == Kind::TwoOpt {
            stretch.reverse()
        } else {
            stretch.swap(0, j - i)
        }
        Some(vec![spliced(a, i..j + 1, stretch)?])
    }
}

impl Neighborhood<Day<'_>> for Moves {
    type Move = Move;

    fn visit(&self, day: &Day, mut f: impl FnMut(Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let first = self.route.get();
        (first..day.routes.len()).chain(0..first).try_for_each(|a| {
            self.route.set(a);
            let mut sampled =
                day.routes[a].0.sites().zip(1..).filter(|it| it.0 as usize % self.sample.1 == self.sample.0);
            sampled.try_for_each(|(_, i)| self.of_visit(day, (a, i), &mut f))
        })
    }

    /// Times are looked at only for a move that gains; one that does not counts as not allowed. Nor is one that
    /// turns the walk that it saves into more waiting, which no staff would have the hours for.
    fn delta(&self, day: &Day, step: Move) -> Option<i64> {
        let [(a, i, m), (b, j, n)] = step;
        let (own, other, walk) =
            (&day.routes[a].0.stops, &day.routes[b].0.stops, |from, to| day.model.travel(from, to));
        let [p, first, last, q] = [i - 1, i, i + m - 1, i + m].map(|at| own[at].site);
        let [r, head, tail, s] = [j - 1, j, j + n - 1, j + n].map(|at| other[at].site);
        let delta = match self.kind {
            Kind::TwoOpt => walk(p, head) + walk(first, s) - own[i - 1].leg - own[j].leg,
            Kind::Relocate => {
                walk(p, q) + walk(r, first) + walk(last, s) - own[i - 1].leg - own[i].leg - other[j - 1].leg
            }
            _ => {
                let old = own[i - 1].leg + own[i + m - 1].leg + other[j - 1].leg + other[j + n - 1].leg;
                walk(p, head) + walk(tail, q) + walk(r, first) + walk(last, s) - old
            }
        };
        let longer = |(route, duty): &(usize, Duty)| duty.span.length() - day.routes[*route].0.span.length();
        (delta < 0 && self.changed(day, step)?.iter().map(longer).sum::<i32>() <= 0).then_some(delta.into())
    }

    fn apply(&self, day: &mut Day, step: Move) {
        self.changed(day, step).into_iter().flatten().for_each(|(route, duty)| day.routes[route].0 = duty);
    }

    fn name(&self) -> &'static str {
        ["Relocate", "Swap", "Cross", "TwoOpt", "SwapWithin"][self.kind as usize]
    }
}

#[cfg(test)]
mod tests {
    use metaheur::testing::check_moves;

    use super::*;
    use crate::Generator;
    use crate::search::Model;

    #[test]
    fn deltas_agree_with_evaluation() {
        let instance = Generator::new().rooms(300).generate(1).unwrap();
        let model = Model::new(&instance);
        let mut day = Day::greedy(&model, &vec![127; model.rooms.len()], 0, vec![200_000; 30], || false).unwrap();
        day.routes.iter_mut().for_each(|route| route.1 = 480_000);
        for kind in [Kind::Cross, Kind::Swap, Kind::Relocate, Kind::SwapWithin, Kind::TwoOpt] {
            check_moves(&Moves { kind, sample: (1, 10), route: Cell::new(0) }, &mut day, 3, 1).unwrap();
        }
    }
}
