//! The exact method against enumeration.

use metaheur::Status;
use metaheur_patrol::{Method, solve};

use crate::tiny::enumerate;
use crate::{options, random};

#[test]
fn exact_agrees_with_enumeration_and_tuned_nearly_always() {
    let (mut infeasible, mut missed) = (0, 0);
    for seed in 0..60 {
        let instance = random(seed, 3);
        let (best, solved) = (enumerate(&instance), solve(&instance, &options(Method::Exact, 5)).unwrap());
        let status = if best.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((solved.objective(), solved.status), (best, status), "seed {seed}");
        infeasible += usize::from(best.is_none());
        missed += usize::from(solve(&instance, &options(Method::Tuned, 200)).unwrap().objective() != best);
    }
    assert!((3..30).contains(&infeasible) && missed <= 3, "{infeasible} {missed}");
}
