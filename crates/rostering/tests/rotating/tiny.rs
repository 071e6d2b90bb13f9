//! `tuned` against enumeration, on tiny instances with tight rules.

use metaheur_rostering::rotating::{Instance, Method, Plan, Report, check, solve};

use crate::enumerable::assert_solved;
use crate::{options, random};

/// The reports of all valid rosters.
pub(crate) fn valid_rosters(instance: &Instance) -> Vec<Report> {
    fn fill(instance: &Instance, left: &mut [Vec<i64>], cells: &mut Vec<Option<usize>>, found: &mut Vec<Report>) {
        if cells.len() == instance.employees() * instance.days() {
            let report = check(instance, &Plan::new(instance, cells.clone()).unwrap());
            return found.extend(Some(report).filter(Report::is_feasible));
        }
        let day = cells.len() % instance.days();
        for symbol in 0..3 {
            if left[day][symbol] > 0 {
                left[day][symbol] -= 1;
                cells.push((symbol < 2).then_some(symbol));
                fill(instance, left, cells, found);
                cells.pop();
                left[day][symbol] += 1;
            }
        }
    }
    let column = |day: usize| {
        let [a, b] = [0, 1].map(|shift| i64::from(instance.problem().shifts[shift].required[day]));
        vec![a, b, instance.employees() as i64 - a - b]
    };
    let mut found = Vec::new();
    fill(instance, &mut (0..instance.days()).map(column).collect::<Vec<_>>(), &mut Vec::new(), &mut found);
    found
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = random(1000 + seed, 2 + seed as usize % 2, 2 + seed as usize / 2 % 3);
        [valid_rosters(&instance).first().map(|_| 0), solve(&instance, &options(Method::Tuned)).unwrap().objective()]
    });
}
