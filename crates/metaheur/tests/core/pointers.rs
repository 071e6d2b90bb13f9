//! Parts that are chosen at run time, or lent.

use metaheur::accept::{Better, LateAcceptance};
use metaheur::perturb::{RandomMove, Strength};
use metaheur::{Acceptance, Annealing, Budget, Descent, Ils, Improve, Perturbation, Search, Strategy};

use crate::tsp::{Tour, TwoOpt};

fn run(strategy: impl Strategy<Tour>) -> (Tour, metaheur::Statistics) {
    let outcome = Search::new(Budget::new().iterations(40)).run(Tour::random(25, 1), strategy);
    (outcome.best, outcome.effort.statistics)
}

#[test]
fn boxed_and_lent_parts_do_just_what_owned_ones_do() {
    let kick = || Strength::adaptive(RandomMove(TwoOpt), 1, 5, 2);
    let owned = run(Ils::new(Descent::first(TwoOpt), kick(), LateAcceptance::new(5)));

    let descent: Box<dyn Improve<Tour>> = Box::new(Descent::first(Box::new(TwoOpt)));
    let mut perturbation: Box<dyn Perturbation<Tour> + Send> = Box::new(kick());
    let acceptance: Box<dyn Acceptance<i64> + Send> = Box::new(LateAcceptance::new(5));
    let strategy: Box<dyn Strategy<Tour>> = Box::new(Ils::new(descent, &mut *perturbation, acceptance));
    assert_eq!(run(strategy), owned);

    let mut lent = kick();
    assert_eq!(run(&mut Ils::new(&mut Descent::first(&mut TwoOpt), &mut lent, &mut LateAcceptance::new(5))), owned);
    assert_ne!(run(Ils::new(Descent::first(TwoOpt), kick(), &mut Better as &mut dyn Acceptance<i64>)), owned);
}

#[test]
fn a_method_is_picked_by_name_for_each_thread() {
    let cost = |name: &str| {
        let setup = |_: &mut metaheur::Context| {
            let method: Box<dyn Strategy<Tour> + Send> = match name {
                "ils" => Box::new(crate::tsp::ils()),
                _ => Box::new(Annealing::new().moves(Box::new(TwoOpt), 10)),
            };
            (Tour::random(25, 1), method)
        };
        Search::new(Budget::new().iterations(5)).run_parallel(2, setup).cost
    };
    assert!(cost("ils") < cost("annealing"));
}
