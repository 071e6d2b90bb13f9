//! The traits through `Box` and `&mut`, so that parts can be chosen at run time or kept after a search.
//!
//! A closure is an `Improve`, a `Perturbation` and the like, and so is a pointer to a closure. That rules out one
//! implementation for every pointer, so those traits have one for each kind of trait object, and for the crate's own types.

use std::ops::ControlFlow;

use crate::accept::{Annealed, Ceiling, GreatDeluge, LateAcceptance};
use crate::lns::{Limit, Repaired};
use crate::perturb::{Mix, Strength, Verdict};
use crate::{
    Acceptance, Attributes, Burst, Context, Cost, Crossover, Descent, Destroy, Improve, LocalSearch, Neighborhood,
    Perturbation, Repair, Rng, Sample, Solution, Strategy, TabuSearch, Vnd, Walk,
};

/// Implements a trait, with the same methods, for `Box<T>` and `&mut T`.
macro_rules! for_pointers {
    ([$($generics:tt)*] $trait:path, $target:ty, $methods:tt) => {
        impl<$($generics)*> $trait for Box<$target> $methods
        impl<$($generics)*> $trait for &mut $target $methods
    };
}

/// The same for its trait objects, and for some types that have state worth keeping.
macro_rules! for_objects {
    ([$($generics:tt)*] $name:ident<$argument:ident>, $methods:tt) => {
        for_pointers!([$($generics)*] $name<$argument>, dyn $name<$argument> + '_, $methods);
        for_pointers!([$($generics)*] $name<$argument>, dyn $name<$argument> + Send + '_, $methods);
    };
    ([$($generics:tt)*] $name:ident<$argument:ident>, $methods:tt, [$($more:tt)*] $target:ty $(, $($rest:tt)*)?) => {
        for_pointers!([$($generics)*, $($more)*] $name<$argument>, $target, $methods);
        for_objects!([$($generics)*] $name<$argument>, $methods $(, $($rest)*)?);
    };
}

for_pointers!([S: Solution, T: Strategy<S> + ?Sized] Strategy<S>, T, {
    fn start(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        (**self).start(walk, cx);
    }

    fn iterate(&mut self, walk: &mut Walk<S>, cx: &mut Context) {
        (**self).iterate(walk, cx);
    }

    fn adopt(&mut self, walk: &mut Walk<S>) {
        (**self).adopt(walk);
    }
});

for_pointers!([S: Solution, T: Burst<S> + ?Sized] Burst<S>, T, {
    fn run(&mut self, walk: &mut Walk<S>, temperature: f64, cx: &mut Context) {
        (**self).run(walk, temperature, cx);
    }

    fn probe(&mut self, solution: &S, rises: &mut Vec<f64>, cx: &mut Context) {
        (**self).probe(solution, rises, cx);
    }

    fn run_under(&mut self, rule: &mut dyn Acceptance<S::Cost>, walk: &mut Walk<S>, cx: &mut Context) {
        (**self).run_under(rule, walk, cx);
    }

    fn name(&self) -> &'static str {
        (**self).name()
    }
});

for_pointers!([S: Solution, T: Neighborhood<S>] Neighborhood<S>, T, {
    type Move = T::Move;
    const ESTIMATES: bool = T::ESTIMATES;

    #[inline]
    fn visit(&self, solution: &S, f: impl FnMut(T::Move) -> ControlFlow<()>) -> ControlFlow<()> {
        (**self).visit(solution, f)
    }

    #[inline]
    fn delta(&self, solution: &S, step: T::Move) -> Option<S::Cost> {
        (**self).delta(solution, step)
    }

    #[inline]
    fn apply(&self, solution: &mut S, step: T::Move) {
        (**self).apply(solution, step);
    }

    fn name(&self) -> &'static str {
        (**self).name()
    }
});

for_pointers!([S: Solution, T: Sample<S>] Sample<S>, T, {
    #[inline]
    fn sample(&self, solution: &S, rng: &mut Rng) -> Option<T::Move> {
        (**self).sample(solution, rng)
    }

    #[inline]
    fn weigh(&self, solution: &S, delta: S::Cost) -> f64 {
        (**self).weigh(solution, delta)
    }

    #[inline]
    fn delta_within(&self, solution: &S, step: T::Move, limit: f64) -> Option<S::Cost> {
        (**self).delta_within(solution, step, limit)
    }
});

for_pointers!([S: Solution, T: Attributes<S>] Attributes<S>, T, {
    fn gained(&self, solution: &S, step: T::Move) -> impl IntoIterator<Item = usize> {
        (**self).gained(solution, step)
    }

    fn lost(&self, solution: &S, step: T::Move) -> impl IntoIterator<Item = usize> {
        (**self).lost(solution, step)
    }
});

for_objects!([S: Solution] Improve<S>, {
    fn improve(&mut self, solution: &mut S, cx: &mut Context) -> bool {
        (**self).improve(solution, cx)
    }
}, [N: Neighborhood<S>] Descent<N>, [N: Attributes<S>] TabuSearch<N>, [] Vnd<'_, S>, [] LocalSearch<'_, S>);

for_objects!([S: Solution] Perturbation<S>, {
    fn perturb(&mut self, solution: &mut S, cx: &mut Context) {
        (**self).perturb(solution, cx);
    }

    fn learn(&mut self, verdict: Verdict) {
        Perturbation::<S>::learn(&mut **self, verdict);
    }
}, [P: Perturbation<S>] Strength<P>, [] Mix<'_, S>);

for_objects!([C: Cost] Acceptance<C>, {
    fn accept(&mut self, candidate: C, current: C, best: C, cx: &mut Context) -> bool {
        (**self).accept(candidate, current, best, cx)
    }

    fn ceiling(&mut self, current: C, best: C, cx: &mut Context) -> Option<Ceiling<C>> {
        (**self).ceiling(current, best, cx)
    }

    fn prepare(&mut self, cx: &mut Context) {
        Acceptance::<C>::prepare(&mut **self, cx);
    }
}, [] Annealed, [] LateAcceptance<C>, [] GreatDeluge<C>);

for_objects!([S] Crossover<S>, {
    fn cross(&mut self, mother: &S, father: &S, cx: &mut Context) -> S {
        (**self).cross(mother, father, cx)
    }
});

for_objects!([S] Destroy<S>, {
    fn destroy(&mut self, solution: &mut S, cx: &mut Context) {
        (**self).destroy(solution, cx);
    }
});

for_objects!([S] Repair<S>, {
    fn repair(&mut self, solution: &mut S, limit: Limit<S>, cx: &mut Context) -> Repaired {
        (**self).repair(solution, limit, cx)
    }
});
