//! The paper's six neighbourhoods, and its perturbation.

use std::ops::ControlFlow;

use metaheur::perturb::RandomMove;
use metaheur::{Context, Lex, Neighborhood, Perturbation, Rng, Sample};

use super::tours::Tours;
use crate::engine::{Node, Score};
use crate::windows::parameters::ALPHA;

/// The neighbourhoods within a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Within {
    /// N1: move a customer.
    Relocate,
    /// N2: swap two.
    Swap,
    /// N3: reverse a stretch.
    TwoOpt,
}

impl Within {
    /// In the paper's order.
    pub const ALL: [Self; 3] = [Self::Relocate, Self::Swap, Self::TwoOpt];

    pub(super) fn title(self) -> &'static str {
        ["RelocateWithin", "SwapWithin", "TwoOpt"][self as usize]
    }

    /// The nodes that stand between two positions after the move.
    fn stretch(self, nodes: &[Node], i: usize, j: usize) -> impl Iterator<Item = Node> {
        (i.min(j)..=i.max(j)).map(move |at| match self {
            Self::TwoOpt => nodes[i + j - at],
            _ if at == j => nodes[i],
            Self::Swap => nodes[if at == i { j } else { at }],
            Self::Relocate => nodes[if i < j { at + 1 } else { at - 1 }],
        })
    }
}

impl Neighborhood<Tours<'_>> for Within {
    /// A route and two of its positions.
    type Move = [usize; 3];

    fn visit(&self, tours: &Tours, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        tours.tours.iter().enumerate().try_for_each(|(route, tour)| {
            let pairs = (0..tour.nodes.len()).flat_map(|i| (0..tour.nodes.len()).map(move |j| (i, j)));
            pairs
                .filter(|(i, j)| i < j || i > j && matches!(self, Self::Relocate))
                .try_for_each(|(i, j)| f([route, i, j]))
        })
    }

    fn delta(&self, tours: &Tours, [route, i, j]: Self::Move) -> Option<Score> {
        let tour = &tours.tours[route];
        let cost = tours.join(tour.heads[i.min(j)], self.stretch(&tour.nodes, i, j), tour.tails[i.max(j) + 1])?;
        Some(Lex([0, cost - tour.cost]))
    }

    fn apply(&self, tours: &mut Tours, [route, i, j]: Self::Move) {
        let mut nodes = tours.tours[route].nodes.clone();
        nodes.splice(i.min(j)..=i.max(j), self.stretch(&tours.tours[route].nodes, i, j));
        tours.rewrite([(route, nodes)]);
    }

    fn name(&self) -> &'static str {
        self.title()
    }
}

/// The neighbourhoods between two routes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Between {
    /// N4: move a customer.
    Relocate,
    /// N5: swap two.
    Swap,
    /// N6: exchange the routes' tails.
    Cross,
}

/// A route and a position in it.
type Spot = (usize, usize);

impl Between {
    /// In the paper's order.
    pub const ALL: [Self; 3] = [Self::Relocate, Self::Swap, Self::Cross];

    pub(super) fn title(self) -> &'static str {
        ["Relocate", "Swap", "Cross"][self as usize]
    }

    /// The positions of a route, as the first of a move or the second.
    fn positions(self, tours: &Tours, route: usize, first: bool) -> usize {
        let gaps = matches!(self, Self::Cross) || matches!(self, Self::Relocate) && !first;
        tours.tours[route].nodes.len() + usize::from(gaps)
    }

    /// Each new route: where its head ends, a node that follows, and where its tail starts.
    fn pieces(self, tours: &Tours, [a, b]: [Spot; 2]) -> [(Spot, Option<Node>, Spot); 2] {
        let node = |(route, at): Spot| Some(tours.tours[route].nodes[at]);
        let past = |(route, at): Spot| (route, at + 1);
        match self {
            Self::Relocate => [(a, None, past(a)), (b, node(a), b)],
            Self::Swap => [(a, node(b), past(a)), (b, node(a), past(b))],
            Self::Cross => [(a, None, b), (b, None, a)],
        }
    }
}

impl Neighborhood<Tours<'_>> for Between {
    type Move = [Spot; 2];

    fn visit(&self, tours: &Tours, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let routes = || 0..tours.tours.len();
        let pairs = routes().flat_map(|a| routes().map(move |b| (a, b)));
        pairs.filter(|(a, b)| a < b || a > b && matches!(self, Self::Relocate)).try_for_each(|(a, b)| {
            let seconds = self.positions(tours, b, false);
            (0..self.positions(tours, a, true)).try_for_each(|i| (0..seconds).try_for_each(|j| f([(a, i), (b, j)])))
        })
    }

    fn delta(&self, tours: &Tours, spots: Self::Move) -> Option<Score> {
        let all = &tours.tours;
        let rise = |((a, i), node, (b, j)): (Spot, Option<Node>, Spot)| {
            Some(Lex([0, tours.join(all[a].heads[i], node, all[b].tails[j])? - all[a].cost]))
        };
        self.pieces(tours, spots).into_iter().map(rise).sum()
    }

    fn apply(&self, tours: &mut Tours, spots: Self::Move) {
        let nodes = |route: usize| &tours.tours[route].nodes;
        let changes = self
            .pieces(tours, spots)
            .map(|((a, i), node, (b, j))| (a, [&nodes(a)[..i], node.as_slice(), &nodes(b)[j..]].concat()));
        tours.rewrite(changes);
    }

    fn name(&self) -> &'static str {
        self.title()
    }
}

impl Sample<Tours<'_>> for Between {
    fn sample(&self, tours: &Tours, rng: &mut Rng) -> Option<Self::Move> {
        let [a, b] = rng.below_each([tours.tours.len(); 2]);
        let counts = [self.positions(tours, a, true), self.positions(tours, b, false)];
        let [i, j] = rng.below_each(counts);
        (a != b && !counts.contains(&0)).then_some([(a, i), (b, j)])
    }
}

/// Random moves between routes. The parameter `alpha` is their number for each customer.
#[derive(Clone, Debug, Default)]
pub struct RandomMoves(());

impl RandomMoves {
    /// The perturbation.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Perturbation<Tours<'_>> for RandomMoves {
    fn perturb(&mut self, tours: &mut Tours, cx: &mut Context) {
        for _ in 0..(cx.value(ALPHA) * tours.fleet.customers.len() as f64).ceil() as usize {
            RandomMove(Between::ALL[cx.rng().below(Between::ALL.len())]).perturb(tours, cx);
        }
    }
}

#[cfg(test)]
mod tests {
    use metaheur::testing::{check_moves, check_samples};

    use super::*;
    use crate::windows::Generator;
    use crate::windows::search::Model;

    #[test]
    fn deltas_agree_with_evaluation() {
        let instance = Generator::new().customers(25).generate(1).unwrap();
        let model = Model::new(&instance);
        let cx = &mut Context::new(0, metaheur::Budget::new());
        let mut tours = Tours::empty(&model.network, &model.fleets[0]).greedy(cx);
        for (within, between) in Within::ALL.into_iter().zip(Between::ALL) {
            check_moves(&within, &mut tours, 100, 1).unwrap();
            check_moves(&between, &mut tours, 50, 1).unwrap();
            check_samples(&between, &mut tours, 50, 1).unwrap();
        }
    }
}
