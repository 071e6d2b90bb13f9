//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::{Limit, Repaired};
use metaheur::testing::check_operators;
use metaheur::{Context, Destroy, Repair, Rng, Solution};
use metaheur_routing::Weekday;
use metaheur_routing::homecare::check;
use metaheur_routing::homecare::search::{Cheapest, Model, Ruin, Week};

use crate::random;

fn meddle(week: &mut Week, cx: &mut Context) {
    for _ in 0..cx.rng().below(12) {
        let [call, patient, request, day, nurse] = cx.rng().below_each([8, 10, 16, 7, week.nurses() + 1]);
        let day = Weekday::ALL[day];
        match call {
            0 => _ = week.remove(request, day),
            1 => week.remove_patient(patient),
            2 => week.insert_patient(patient, cx.rng()),
            3 => [Ruin::hand_over, Ruin::radial, Ruin::patient_strings, Ruin::visit_strings][request % 4]()
                .destroy(week, cx),
            _ => {
                assert_eq!(week.detour(request, day, nurse).is_some(), week.insert(request, day, nurse));
                assert!(week.detour(request, day, nurse).is_none());
            }
        }
    }
}

#[test]
fn random_calls_leave_a_true_score() {
    let mut valid = 0;
    for seed in 0..30 {
        let instance = random(seed, 8, 3);
        let model = Model::new(&instance).unwrap();
        let mut repair = |week: &mut Week, _: Limit<Week>, cx: &mut Context| {
            let is_repaired = cx.rng().chance(0.7);
            let repaired = if is_repaired { Cheapest::new().repair(week, Limit::none(), cx) } else { Repaired::Whole };
            let report = check(&instance, &week.plan());
            assert_eq!(report.is_feasible(), week.cost()[0] == 0, "{seed} {:?}", report.violations);
            assert!(!is_repaired || week.unplaced().count() == 0);
            valid += usize::from(report.is_feasible());
            for patient in week.patients() {
                for (request, day, nurse) in week.visits(patient) {
                    assert!(
                        week.route(nurse, day).any(|it| it == request)
                            && week.requests(patient).any(|it| it == request)
                    );
                }
                assert!(week.neighbours(patient).all(|other| other != patient && other < 8));
            }
            repaired
        };
        check_operators(&mut meddle, &mut repair, &mut Week::greedy(&model, &mut Rng::new(seed)), 60, seed).unwrap();
    }
    assert!(valid > 300, "{valid}");
}
