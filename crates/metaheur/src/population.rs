//! Solutions that survive by their cost and by their distance from the others.

use crate::{Rng, Solution};

/// A member's diversity is its summed distance to so many of the nearest others.
const NEAREST: usize = 3;

type Distance<'a, S> = Box<dyn Fn(&S, &S) -> f64 + Send + 'a>;

pub(crate) struct Population<'a, S: Solution> {
    pub(crate) size: usize,
    pub(crate) elite: usize,
    distance: Distance<'a, S>,
    /// The cheapest first.
    members: Vec<Member<S>>,
}

struct Member<S: Solution> {
    solution: S,
    cost: S::Cost,
    /// To each member, itself included.
    distances: Vec<f64>,
}

impl<S: Solution> Member<S> {
    fn diversity(&self) -> f64 {
        let mut distances = self.distances.clone();
        distances.sort_by(f64::total_cmp);
        distances.iter().skip(1).take(NEAREST).sum()
    }
}

impl<'a, S: Solution> Population<'a, S> {
    pub(crate) fn new(size: usize, elite: usize, distance: Distance<'a, S>) -> Self {
        Self { size, elite, distance, members: Vec::new() }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.members.len() >= self.size
    }

    pub(crate) fn solutions(&self) -> impl Iterator<Item = &S> {
        self.members.iter().map(|member| &member.solution)
    }

    /// If there are then too many, a clone goes, or else the least fit.
    pub(crate) fn add(&mut self, solution: S, cost: S::Cost) {
        let place = self.members.partition_point(|member| member.cost <= cost);
        let mut distances: Vec<_> = self.solutions().map(|other| (self.distance)(&solution, other)).collect();
        self.members
            .iter_mut()
            .zip(&distances)
            .for_each(|(member, &distance)| member.distances.insert(place, distance));
        distances.insert(place, 0.0);
        self.members.insert(place, Member { solution, cost, distances });
        if self.members.len() > self.size {
            let loser = self.clone_of_a_better().unwrap_or_else(|| self.least_fit());
            self.members.remove(loser);
            self.members.iter_mut().for_each(|member| _ = member.distances.remove(loser));
        }
    }

    /// Two different members, each the fitter of two that are drawn.
    pub(crate) fn parents(&self, rng: &mut Rng) -> [&S; 2] {
        let unfitness = self.unfitness();
        let count = self.members.len();
        let fitter = |[a, b]: [usize; 2]| if unfitness[a] <= unfitness[b] { a } else { b };
        let mother = fitter(rng.below_each([count; 2]));
        let father = fitter(rng.below_each([count - 1; 2]).map(|offset| (mother + 1 + offset) % count));
        [mother, father].map(|parent| &self.members[parent].solution)
    }

    fn clone_of_a_better(&self) -> Option<usize> {
        (0..self.members.len()).rfind(|&at| self.members[at].distances[..at].contains(&0.0))
    }

    fn least_fit(&self) -> usize {
        let unfitness = self.unfitness();
        let last = self.members.len() - 1;
        (self.elite..=last).max_by(|&a, &b| unfitness[a].total_cmp(&unfitness[b])).unwrap_or(last)
    }

    /// Each member's rank by cost, and its rank by diversity at a weight that the elite lowers.
    fn unfitness(&self) -> Vec<f64> {
        let diversities: Vec<_> = self.members.iter().map(Member::diversity).collect();
        let weight = (1.0 - self.elite as f64 / self.size as f64).max(0.0);
        let rank = |own: f64| diversities.iter().filter(|&&other| other > own).count() as f64;
        diversities.iter().enumerate().map(|(by_cost, &own)| by_cost as f64 + weight * rank(own)).collect()
    }
}
