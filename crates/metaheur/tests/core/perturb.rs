use metaheur::accept::Annealed;
use metaheur::perturb::{RuinRecreate, Strength, Verdict};
use metaheur::{Budget, Context, Ils, Perturbation, Search, Solution};

use crate::tsp::Tour;

/// Grows the tour by a city, so that its length counts the calls.
fn grow(tour: &mut Tour, _: &mut Context) {
    tour.0.push((0, 0));
}

fn strengths(mut strength: impl Perturbation<Tour>, verdicts: &[Verdict]) -> Vec<usize> {
    let after = |&verdict| {
        strength.learn(verdict);
        let mut tour = Tour(Vec::new());
        strength.perturb(&mut tour, &mut Context::new(0, Budget::new()));
        tour.0.len()
    };
    verdicts.iter().map(after).collect()
}

#[test]
fn strength_grows_with_failure_and_falls_back() {
    use Verdict::{Accepted, Best, Better, Rejected};
    assert_eq!(strengths(Strength::fixed(grow, 3), &[Rejected, Rejected, Best]), [3, 3, 3]);
    assert_eq!(strengths(Strength::adaptive(grow, 2, 4, 2), &[Rejected; 7]), [2, 3, 3, 4, 4, 2, 2]);
    assert_eq!(
        strengths(Strength::adaptive(grow, 1, 9, 1), &[Accepted, Rejected, Better, Rejected, Best]),
        [2, 3, 1, 2, 1]
    );
}

#[test]
fn ruin_and_recreate_finds_the_optimum() {
    let ruin = |tour: &mut Tour, removed: &mut Vec<(i64, i64)>, cx: &mut Context| {
        removed.extend((0..4).map(|_| tour.0.remove(cx.rng().below(tour.0.len()))));
    };
    let recreate = |tour: &mut Tour, city, _: &mut Context| {
        let with_city = |at| Tour([&tour.0[..at], &[city], &tour.0[at..]].concat());
        *tour = (0..tour.0.len()).map(with_city).min_by_key(Tour::evaluate).unwrap();
    };
    let mut start = Tour::random(9, 4);
    let search = Ils::new((), RuinRecreate::new(ruin, recreate), Annealed::fitted());
    assert_eq!(Search::new(Budget::new().iterations(300)).run(start.clone(), search).cost, start.shortest(1));
}
