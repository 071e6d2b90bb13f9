//! The usual moves. For a tabu search, an attribute is a value at a position.

use std::ops::ControlFlow;

use super::{Assignment, Encoding, Listing, Permutation, Subset};
use crate::{Attributes, Cost, Neighborhood, Rng, Sample, Solution};

impl<E: Encoding, C: Cost> Listing<'_, E, C> {
    fn attribute(&self, position: usize, value: E::Value) -> usize {
        position.wrapping_mul(self.encoding.width(self.values.len())).wrapping_add(value.into())
    }

    /// That a position has the value which `source` has now.
    fn holds(&self, position: usize, source: usize) -> usize {
        self.attribute(position, self.values[source])
    }

    /// Each two positions, the lower first.
    #[inline]
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.values.len()).flat_map(|high| (0..high).map(move |low| (low, high)))
    }

    #[inline]
    fn any_pair(&self, rng: &mut Rng) -> Option<(usize, usize)> {
        let [a, b] = rng.below_each([self.values.len(); 2]);
        (a != b).then(|| (a.min(b), a.max(b)))
    }
}

/// A delta from one call of the cost function.
fn on_a_copy<S: Solution, N: Neighborhood<S>>(neighborhood: &N, list: &S, step: N::Move) -> S::Cost {
    let mut moved = list.clone();
    neighborhood.apply(&mut moved, step);
    moved.cost() - list.cost()
}

/// Exchanges two values that differ. A move is their positions, the lower first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Swap;

impl<E: Encoding, C: Cost> Neighborhood<Listing<'_, E, C>> for Swap {
    type Move = (usize, usize);

    #[inline]
    fn visit(&self, list: &Listing<'_, E, C>, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        list.pairs().filter(|&(a, b)| list.values[a] != list.values[b]).try_for_each(&mut f)
    }

    fn delta(&self, list: &Listing<'_, E, C>, step: Self::Move) -> Option<C> {
        Some(on_a_copy(self, list, step))
    }

    #[inline]
    fn apply(&self, list: &mut Listing<'_, E, C>, (a, b): Self::Move) {
        list.edit().swap(a, b);
    }
}

impl<E: Encoding, C: Cost> Sample<Listing<'_, E, C>> for Swap {
    #[inline]
    fn sample(&self, list: &Listing<'_, E, C>, rng: &mut Rng) -> Option<Self::Move> {
        list.any_pair(rng).filter(|&(a, b)| list.values[a] != list.values[b])
    }
}

impl<E: Encoding, C: Cost> Attributes<Listing<'_, E, C>> for Swap {
    fn gained(&self, list: &Listing<'_, E, C>, (a, b): Self::Move) -> impl IntoIterator<Item = usize> {
        [list.holds(a, b), list.holds(b, a)]
    }

    fn lost(&self, list: &Listing<'_, E, C>, (a, b): Self::Move) -> impl IntoIterator<Item = usize> {
        [list.holds(a, a), list.holds(b, b)]
    }
}

/// Reverses a stretch of an order, as 2-opt does. A move is its first and last position.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reverse;

impl<C: Cost> Neighborhood<Permutation<'_, C>> for Reverse {
    type Move = (usize, usize);

    #[inline]
    fn visit(&self, list: &Permutation<'_, C>, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        list.pairs().try_for_each(&mut f)
    }

    fn delta(&self, list: &Permutation<'_, C>, step: Self::Move) -> Option<C> {
        Some(on_a_copy(self, list, step))
    }

    #[inline]
    fn apply(&self, list: &mut Permutation<'_, C>, (first, last): Self::Move) {
        list.edit()[first..=last].reverse();
    }
}

impl<C: Cost> Sample<Permutation<'_, C>> for Reverse {
    #[inline]
    fn sample(&self, list: &Permutation<'_, C>, rng: &mut Rng) -> Option<Self::Move> {
        list.any_pair(rng)
    }
}

impl<C: Cost> Attributes<Permutation<'_, C>> for Reverse {
    fn gained(&self, list: &Permutation<'_, C>, ends: Self::Move) -> impl IntoIterator<Item = usize> {
        Swap.gained(list, ends)
    }

    fn lost(&self, list: &Permutation<'_, C>, ends: Self::Move) -> impl IntoIterator<Item = usize> {
        Swap.lost(list, ends)
    }
}

/// Takes one value out of an order and puts it back elsewhere. A move is its old and its new position.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift;

impl<C: Cost> Neighborhood<Permutation<'_, C>> for Shift {
    type Move = (usize, usize);

    #[inline]
    fn visit(&self, list: &Permutation<'_, C>, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        list.pairs().flat_map(|(a, b)| [(a, b), (b, a)]).try_for_each(&mut f)
    }

    fn delta(&self, list: &Permutation<'_, C>, step: Self::Move) -> Option<C> {
        Some(on_a_copy(self, list, step))
    }

    #[inline]
    fn apply(&self, list: &mut Permutation<'_, C>, (from, to): Self::Move) {
        if from < to { list.edit()[from..=to].rotate_left(1) } else { list.edit()[to..=from].rotate_right(1) }
    }
}

impl<C: Cost> Sample<Permutation<'_, C>> for Shift {
    #[inline]
    fn sample(&self, list: &Permutation<'_, C>, rng: &mut Rng) -> Option<Self::Move> {
        list.any_pair(rng).map(|(a, b)| if rng.chance(0.5) { (a, b) } else { (b, a) })
    }
}

impl<C: Cost> Attributes<Permutation<'_, C>> for Shift {
    fn gained(&self, list: &Permutation<'_, C>, (from, to): Self::Move) -> impl IntoIterator<Item = usize> {
        [list.holds(to, from), list.holds(from, if from < to { from + 1 } else { from - 1 })]
    }

    fn lost(&self, list: &Permutation<'_, C>, ends: Self::Move) -> impl IntoIterator<Item = usize> {
        Swap.lost(list, ends)
    }
}

/// Gives one item another option. A move is the item and its new option.
#[derive(Clone, Copy, Debug, Default)]
pub struct Change;

impl<C: Cost> Neighborhood<Assignment<'_, C>> for Change {
    type Move = (usize, usize);

    #[inline]
    fn visit(&self, list: &Assignment<'_, C>, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        let all = (0..list.values.len()).flat_map(|item| (0..list.encoding.0).map(move |option| (item, option)));
        all.filter(|&(item, option)| list.values[item] != option).try_for_each(&mut f)
    }

    fn delta(&self, list: &Assignment<'_, C>, step: Self::Move) -> Option<C> {
        Some(on_a_copy(self, list, step))
    }

    #[inline]
    fn apply(&self, list: &mut Assignment<'_, C>, (item, option): Self::Move) {
        list.edit()[item] = option;
    }
}

impl<C: Cost> Sample<Assignment<'_, C>> for Change {
    #[inline]
    fn sample(&self, list: &Assignment<'_, C>, rng: &mut Rng) -> Option<Self::Move> {
        let [item, option] = rng.below_each([list.values.len(), list.encoding.0]);
        (*list.values.get(item)? != option).then_some((item, option))
    }
}

impl<C: Cost> Attributes<Assignment<'_, C>> for Change {
    fn gained(&self, list: &Assignment<'_, C>, (item, option): Self::Move) -> impl IntoIterator<Item = usize> {
        [list.attribute(item, option)]
    }

    fn lost(&self, list: &Assignment<'_, C>, (item, _): Self::Move) -> impl IntoIterator<Item = usize> {
        [list.holds(item, item)]
    }
}

/// Takes an item that is out, or drops one that is in. A move is the item.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flip;

impl<C: Cost> Neighborhood<Subset<'_, C>> for Flip {
    type Move = usize;

    #[inline]
    fn visit(&self, list: &Subset<'_, C>, mut f: impl FnMut(Self::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (0..list.values.len()).try_for_each(&mut f)
    }

    fn delta(&self, list: &Subset<'_, C>, step: Self::Move) -> Option<C> {
        Some(on_a_copy(self, list, step))
    }

    #[inline]
    fn apply(&self, list: &mut Subset<'_, C>, item: Self::Move) {
        list.edit()[item] ^= true;
    }
}

impl<C: Cost> Sample<Subset<'_, C>> for Flip {
    #[inline]
    fn sample(&self, list: &Subset<'_, C>, rng: &mut Rng) -> Option<Self::Move> {
        (!list.values.is_empty()).then(|| rng.below(list.values.len()))
    }
}

impl<C: Cost> Attributes<Subset<'_, C>> for Flip {
    fn gained(&self, list: &Subset<'_, C>, item: Self::Move) -> impl IntoIterator<Item = usize> {
        [list.attribute(item, !list.values[item])]
    }

    fn lost(&self, list: &Subset<'_, C>, item: Self::Move) -> impl IntoIterator<Item = usize> {
        [list.holds(item, item)]
    }
}

/// One of these moves, priced by a function of the values before it and of the move. Test that by
/// [`check_moves`](crate::testing::check_moves).
#[derive(Clone, Copy, Debug)]
pub struct WithDelta<N, F>(pub N, pub F);

impl<'a, E: Encoding, C: Cost, N, F> Neighborhood<Listing<'a, E, C>> for WithDelta<N, F>
where
    N: Neighborhood<Listing<'a, E, C>>,
    F: Fn(&[E::Value], N::Move) -> C,
{
    type Move = N::Move;

    #[inline]
    fn visit(&self, list: &Listing<'a, E, C>, f: impl FnMut(N::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        self.0.visit(list, f)
    }

    #[inline(always)]
    fn delta(&self, list: &Listing<'a, E, C>, step: N::Move) -> Option<C> {
        Some((self.1)(&list.values, step))
    }

    #[inline]
    fn apply(&self, list: &mut Listing<'a, E, C>, step: N::Move) {
        self.0.apply(list, step);
    }

    fn name(&self) -> &'static str {
        self.0.name()
    }
}

impl<'a, E: Encoding, C: Cost, N, F> Sample<Listing<'a, E, C>> for WithDelta<N, F>
where
    N: Sample<Listing<'a, E, C>>,
    F: Fn(&[E::Value], N::Move) -> C,
{
    #[inline]
    fn sample(&self, list: &Listing<'a, E, C>, rng: &mut Rng) -> Option<N::Move> {
        self.0.sample(list, rng)
    }
}

impl<'a, E: Encoding, C: Cost, N, F> Attributes<Listing<'a, E, C>> for WithDelta<N, F>
where
    N: Attributes<Listing<'a, E, C>>,
    F: Fn(&[E::Value], N::Move) -> C,
{
    fn gained(&self, list: &Listing<'a, E, C>, step: N::Move) -> impl IntoIterator<Item = usize> {
        self.0.gained(list, step)
    }

    fn lost(&self, list: &Listing<'a, E, C>, step: N::Move) -> impl IntoIterator<Item = usize> {
        self.0.lost(list, step)
    }
}
