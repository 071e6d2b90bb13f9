//! The test that every `tuned` must pass on instances that are small enough to enumerate.

use std::fmt::Debug;

/// `trial` gives a seed's optimum by enumeration, and the objective that `tuned` finds; each is `None` without a valid plan.
/// On 200 instances that have a plan, or as many as `TINY_INSTANCES` says, it must find one, and the optimum in 98%.
pub(crate) fn assert_solved<T: PartialEq + Debug>(trial: impl Fn(u64) -> [Option<T>; 2]) {
    let wanted = std::env::var("TINY_INSTANCES").map_or(200, |count| count.parse().unwrap());
    let mut solvable = 0;
    let mut missed = Vec::new();
    let mut unsolved = Vec::new();
    for seed in 0..20 * wanted as u64 {
        let [optimum, found] = trial(seed);
        solvable += usize::from(optimum.is_some());
        if optimum.is_some() != found.is_some() {
            unsolved.push((seed, optimum, found));
        } else if optimum != found {
            missed.push((seed, optimum, found));
        }
        if solvable == wanted {
            println!("{} of {wanted} are optimal, among {} seeds", wanted - missed.len() - unsolved.len(), seed + 1);
            break;
        }
    }
    assert_eq!(solvable, wanted, "too few instances have a plan");
    assert!(unsolved.is_empty() && 50 * missed.len() <= wanted, "no plan: {unsolved:?}\nnot optimal: {missed:?}");
}
