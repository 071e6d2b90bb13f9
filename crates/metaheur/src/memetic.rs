//! A memetic algorithm.

use std::fmt::{self, Debug};

use crate::population::Population;
use crate::{Context, Improve, Perturbation, Solution, Strategy, Walk};

/// Makes a child of two solutions. A closure `|mother: &S, father: &S, cx: &mut Context| -> S` is one.
pub trait Crossover<S> {
    /// The child must be whole.
    fn cross(&mut self, mother: &S, father: &S, cx: &mut Context) -> S;
}

impl<S, F: FnMut(&S, &S, &mut Context) -> S> Crossover<S> for F {
    fn cross(&mut self, mother: &S, father: &S, cx: &mut Context) -> S {
        self(mother, father, cx)
    }
}

/// A memetic algorithm: cross two parents, improve the child, and let it join the population in place of the least fit.
/// Fitness counts both cost and the distance to the nearest others, so the population does not collapse onto one solution.
///
/// An iteration is one child, or at first one founder. Each thread has its own population, which the others' best join.
///
/// See Moscato, "On evolution, search, optimization, genetic algorithms and martial arts" (1989). The fitness is that of Vidal,
/// Crainic, Gendreau, Lahrichi and Rei, "A hybrid genetic algorithm for multidepot and periodic vehicle routing problems" (2012).
///
/// ```
/// use metaheur::ready::{Assignment, Change};
/// use metaheur::{Budget, Descent, Memetic, Search};
///
/// let clashes = |colours: &[usize]| colours.windows(2).filter(|pair| pair[0] == pair[1]).count() as i64;
/// let descent = Descent::first(Change);
/// let method = Memetic::new(Assignment::randomize, Assignment::cross_uniformly, descent, Assignment::distance).size(10);
/// assert_eq!(Search::new(Budget::new().iterations(50)).run(Assignment::new(9, 3, clashes), method).cost, 0);
/// ```
pub struct Memetic<'a, S: Solution> {
    randomize: Box<dyn Perturbation<S> + Send + 'a>,
    crossover: Box<dyn Crossover<S> + Send + 'a>,
    improve: Box<dyn Improve<S> + Send + 'a>,
    mutation: Option<(f64, Box<dyn Perturbation<S> + Send + 'a>)>,
    population: Population<'a, S>,
}

impl<'a, S: Solution> Memetic<'a, S> {
    /// A population of 20 with an elite of 4. `randomize` makes a founder of a copy of the current solution, and `distance` is
    /// 0 between equal solutions.
    pub fn new(
        randomize: impl Perturbation<S> + Send + 'a,
        crossover: impl Crossover<S> + Send + 'a,
        improve: impl Improve<S> + Send + 'a,
        distance: impl Fn(&S, &S) -> f64 + Send + 'a,
    ) -> Self {
        Self {
            randomize: Box::new(randomize),
            crossover: Box::new(crossover),
            improve: Box::new(improve),
            mutation: None,
            population: Population::new(20, 4, Box::new(distance)),
        }
    }

    /// Sets the size of the population, which is at least 2.
    #[must_use]
    pub fn size(mut self, members: usize) -> Self {
        self.population.size = members.max(2);
        self
    }

    /// Sets how many of the cheapest members are sure to survive, which is at least 1. With all of them, only cost counts.
    #[must_use]
    pub fn elite(mut self, members: usize) -> Self {
        self.population.elite = members.max(1);
        self
    }

    /// Changes a child with this chance, before it is improved.
    #[must_use]
    pub fn mutation(self, chance: f64, mutation: impl Perturbation<S> + Send + 'a) -> Self {
        Self { mutation: Some((chance, Box::new(mutation))), ..self }
    }

    /// The population, the cheapest first.
    pub fn members(&self) -> impl Iterator<Item = &S> {
        self.population.solutions()
    }

    fn breed(&mut self, cx: &mut Context) -> S {
        let [mother, father] = self.population.parents(cx.rng());
        let mut child = self.crossover.cross(mother, father, cx);
        if let Some((chance, mutation)) = &mut self.mutation
            && cx.rng().chance(*chance)
        {
            mutation.perturb(&mut child, cx);
        }
        child
    }

    fn admit(&mut self, mut solution: S, walk: &mut Walk<S>, cx: &mut Context) {
        self.improve.improve(&mut solution, cx);
        walk.change(|current| current.copy_from(&solution));
        self.population.add(solution, walk.cost());
    }
}

impl<S: Solution> Strategy<S> for Memetic<'_, S> {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        self.admit(walk.current().clone(), walk, cx);
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        let solution = if self.population.is_full() {
            self.breed(cx)
        } else {
            let mut founder = walk.current().clone();
            self.randomize.perturb(&mut founder, cx);
            founder
        };
        self.admit(solution, walk, cx);
    }

    fn adopt(&mut self, walk: &mut Walk<S>) {
        self.population.add(walk.best().clone(), walk.best_cost());
    }
}

impl<S: Solution> Debug for Memetic<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Memetic").field("members", &self.members().count()).finish_non_exhaustive()
    }
}
