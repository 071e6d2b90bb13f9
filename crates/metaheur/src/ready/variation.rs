//! Kicks and crossovers. Each is passed by its name, as in `Ils::new(descent, Permutation::double_bridge, Better)`.

use super::encoding::sealed::Free;
use super::{Encoding, Listing, Permutation};
use crate::{Context, Cost, Rng};

impl<E: Encoding, C: Cost> Listing<'_, E, C> {
    /// Draws all values anew.
    pub fn randomize(&mut self, cx: &mut Context) {
        let encoding = self.encoding;
        encoding.randomize(self.edit(), cx.rng());
    }

    /// Two cuts, the lower first.
    fn stretch(&self, rng: &mut Rng) -> std::ops::Range<usize> {
        let [a, b] = rng.below_each([self.values.len() + 1; 2]);
        a.min(b)..a.max(b)
    }
}

impl<C: Cost> Permutation<'_, C> {
    /// Exchanges two stretches that follow each other, which no single reversal undoes.
    pub fn double_bridge(&mut self, cx: &mut Context) {
        let mut cuts = cx.rng().below_each([self.values.len() + 1; 3]);
        cuts.sort_unstable();
        self.edit()[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0]);
    }

    /// Order crossover, for when it matters what follows what: a stretch stays as it is, and the rest take the other's order.
    #[must_use]
    pub fn cross_by_order(&self, other: &Self, cx: &mut Context) -> Self {
        let kept = self.stretch(cx.rng());
        let partial = (0..self.values.len()).map(|at| kept.contains(&at).then(|| self.values[at]));
        self.sibling(completed(partial.collect(), &other.values))
    }

    /// [`cross_by_position`], for when it matters what stands where.
    #[must_use]
    pub fn cross_by_position(&self, other: &Self, cx: &mut Context) -> Self {
        self.sibling(cross_by_position(&self.values, &other.values, cx.rng()))
    }
}

impl<E: Encoding + Free, C: Cost> Listing<'_, E, C> {
    /// Takes each value from either parent.
    #[must_use]
    pub fn cross_uniformly(&self, other: &Self, cx: &mut Context) -> Self {
        self.mixed(other, |_| cx.rng().chance(0.5))
    }

    /// Takes one stretch from the other parent.
    #[must_use]
    pub fn cross_at_two_points(&self, other: &Self, cx: &mut Context) -> Self {
        let stretch = self.stretch(cx.rng());
        self.mixed(other, |at| stretch.contains(&at))
    }

    fn mixed(&self, other: &Self, mut is_theirs: impl FnMut(usize) -> bool) -> Self {
        let value = |(at, &mine)| other.values.get(at).copied().filter(|_| is_theirs(at)).unwrap_or(mine);
        self.sibling(self.values.iter().enumerate().map(value).collect())
    }
}

/// Uniform crossover of two orders of the numbers from 0, for a solution of your own. Each position takes either parent's value
/// unless that is taken, and the values that are left fill the gaps at random. So what the parents share stays.
pub fn cross_by_position(mother: &[usize], father: &[usize], rng: &mut Rng) -> Vec<usize> {
    let mut is_free = vec![true; mother.len()];
    let mut inherit = |at: usize| {
        let value = *if rng.chance(0.5) { mother } else { father }.get(at)?;
        std::mem::take(is_free.get_mut(value)?).then_some(value)
    };
    let partial = (0..mother.len()).map(&mut inherit).collect();
    let mut all: Vec<_> = (0..mother.len()).collect();
    rng.shuffle(&mut all);
    completed(partial, &all)
}

/// Fills the gaps of an order with the numbers that it lacks, as they come in `source`.
fn completed(partial: Vec<Option<usize>>, source: &[usize]) -> Vec<usize> {
    let mut is_free = vec![true; partial.len()];
    partial.iter().flatten().for_each(|&value| is_free[value] = false);
    // A source of another length still gives an order.
    let all = source.iter().copied().chain(0..partial.len());
    let mut lacking = all.filter(|&value| is_free.get_mut(value).is_some_and(std::mem::take));
    partial.into_iter().filter_map(|value| value.or_else(|| lacking.next())).collect()
}
