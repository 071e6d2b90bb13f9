//! Every method against enumeration of all routes of all scenarios.

use metaheur::Status;
use metaheur_routing::Decimal;
use metaheur_routing::windows::{Generator, Method, solve};

use crate::tiny::optimum;
use crate::{options, random};

#[test]
fn exact_proves_and_tuned_finds_what_enumeration_does() {
    let (mut feasible, mut bound_by_promises, mut missed, mut pool_had_none) = (0, 0, 0, 0);
    for seed in 0..200 {
        let instance = random(seed, 2 + seed as usize % 3);
        let (best, dearer) = optimum(&instance).unzip();
        let exact = solve(&instance, &options(Method::Exact, 100)).unwrap();
        let status = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((exact.status, exact.objective(), exact.bound), (status, best, best), "seed {seed}");
        assert_eq!(solve(&instance, &options(Method::Tuned, 12)).unwrap().objective(), best, "seed {seed}");
        let published = solve(&instance, &options(Method::Published, 20)).unwrap();
        assert!(published.objective().is_none() || published.objective() >= best);
        assert_eq!(published.objective().is_none(), !published.conflicts.is_empty(), "seed {seed}");
        feasible += usize::from(best.is_some());
        bound_by_promises += usize::from(dearer == Some(true));
        missed += usize::from(published.objective() > best);
        pool_had_none += usize::from(published.objective() < best);
    }
    assert!(
        feasible > 100 && bound_by_promises > 5 && missed > 0 && pool_had_none > 0,
        "{feasible} {bound_by_promises} {missed} {pool_had_none}"
    );
}

#[test]
fn exact_refuses_a_large_instance_and_gives_a_bound_when_cut_short() {
    assert!(
        solve(&Generator::new().generate(1).unwrap(), &options(Method::Exact, 1))
            .unwrap_err()
            .remedy()
            .contains("tuned")
    );
    let instance = Generator::new().customers(10).generate(1).unwrap();
    let (cut, whole) =
        (solve(&instance, &options(Method::Exact, 0)).unwrap(), solve(&instance, &options(Method::Exact, 50)).unwrap());
    assert!(cut.status == Status::Unknown && cut.bound > Some(Decimal::ZERO) && cut.bound <= whole.objective());
}
