//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::{Limit, Repaired};
use metaheur::testing::check_operators;
use metaheur::{Context, Destroy, Repair, Rng};
use metaheur_routing::windows::check;
use metaheur_routing::windows::search::{Cheapest, Days, Model, Strings};

use crate::random;

fn meddle(days: &mut Days, cx: &mut Context) {
    for _ in 0..cx.rng().below(10) {
        let [call, day, customer, route, position] = cx.rng().below_each([8, days.scenarios().len() + 1, 12, 5, 4]);
        match call {
            0 | 1 => assert!(!days.remove(day, customer) || days.scenarios()[day].position(customer).is_none()),
            2 | 3 => _ = days.insert(day, customer, route, position),
            4 => [Strings::of_one(), Strings::of_all()][route % 2].destroy(days, cx),
            _ => {
                assert!(days.cheapest(day, customer).is_none_or(|it| days.insert(day, customer, it.route, it.position)))
            }
        }
    }
}

#[test]
fn random_calls_leave_promises_that_hold() {
    for seed in 0..40 {
        let instance = random(seed, 10);
        let model = Model::new(&instance);
        let mut repair = |days: &mut Days, _: Limit<Days>, cx: &mut Context| {
            let is_repaired = cx.rng().chance(0.7);
            let repaired = if is_repaired { Cheapest::new().repair(days, Limit::none(), cx) } else { Repaired::Whole };
            let report = check(&instance, &days.plan());
            assert!(report.violations.iter().all(|it| it.rule() == "missing-visit"), "{seed} {:?}", report.violations);
            assert_eq!(report.violations.len(), days.scenarios().iter().flat_map(|it| it.unplaced()).count());
            if report.is_feasible() {
                assert_eq!(Days::near(&model, &days.plan(), cx.rng()).plan(), days.plan(), "{seed}");
            }
            repaired
        };
        check_operators(&mut meddle, &mut repair, &mut Days::savings(&model, &mut Rng::new(seed)), 100, seed).unwrap();
    }
}
