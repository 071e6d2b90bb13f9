//! `tuned` against enumeration, on tiny instances with tight rules.

use metaheur_rostering::nurse::{check, solve};

use crate::enumerable::assert_solved;
use crate::wards::{Dice, all_plans, iterations};

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let (nurses, days, shifts) = [(2, 3, 2), (1, 8, 1), (3, 3, 1)][seed as usize % 3];
        let instance = Dice::ward(1000 + seed, nurses, days, shifts);
        let valid = all_plans(&instance).map(|plan| check(&instance, &plan)).filter(|report| report.is_feasible());
        [valid.map(|report| report.objective()).min(), solve(&instance, &iterations(30)).unwrap().objective()]
    });
}
