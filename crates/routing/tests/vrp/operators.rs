//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::{Limit, Repaired};
use metaheur::testing::check_operators;
use metaheur::{Context, Destroy, Repair, Rng, Solution};
use metaheur_routing::vrp::search::{Cheapest, Model, Routes, Strings};
use metaheur_routing::vrp::{Generator, Plan, check, solve};

use crate::{iterations, random};

fn meddle(routes: &mut Routes, cx: &mut Context) {
    for _ in 0..cx.rng().below(8) {
        let [call, customer, route, position] = cx.rng().below_each([5, 18, routes.vehicles() + 1, 5]);
        let before = routes.cost()[1];
        match call {
            0 | 1 => assert!(!routes.remove(customer) || routes.unplaced().any(|it| it == customer)),
            2 => _ = routes.insert(customer, route, position),
            3 => Strings::new().size(2).destroy(routes, cx),
            _ => {
                let Some(place) = routes.cheapest(customer) else { continue };
                assert!(
                    routes.insert(customer, place.route, place.position) && routes.cost()[1] == before + place.rise
                );
                assert_eq!(routes.position(customer), Some((place.route, place.position)));
            }
        }
    }
}

#[test]
fn random_calls_leave_valid_routes() {
    for seed in 0..40 {
        let instance = random(seed, 15);
        let model = Model::new(&instance);
        let mut repair = |routes: &mut Routes, _: Limit<Routes>, cx: &mut Context| {
            let is_repaired = cx.rng().chance(0.7);
            let repaired =
                if is_repaired { Cheapest::new().repair(routes, Limit::none(), cx) } else { Repaired::Whole };
            let report = check(&instance, &model.plan(routes));
            assert!(report.violations.iter().all(|it| it.rule() == "missing-visit"), "{seed} {:?}", report.violations);
            assert_eq!(report.violations.len(), routes.unplaced().count());
            repaired
        };
        check_operators(&mut meddle, &mut repair, &mut model.savings(&mut Rng::new(seed)), 100, seed).unwrap();
    }
}

#[test]
fn what_is_read_is_the_plan() {
    let instance = Generator::new().customers(30).generate(1).unwrap();
    let model = Model::new(&instance);
    let routes = model.savings(&mut Rng::new(1));
    let lists = (0..=routes.vehicles()).map(|route| routes.route(route).collect::<Vec<_>>());
    assert_eq!(Plan::new(lists.filter(|list| !list.is_empty()).collect()), model.plan(&routes));
    assert!(routes.neighbours(7).map(|other| routes.leg(7, other)).is_sorted() && routes.neighbours(7).count() == 29);
    assert!(routes.leg(0, 31).is_none() && routes.customers().eq(1..=30));
}

#[test]
fn a_repair_that_leaves_customers_out_is_never_taken_for_a_gain() {
    let instance = Generator::new().customers(30).generate(1).unwrap();
    let lazy = |_: &mut Routes, _: Limit<Routes>, _: &mut Context| Repaired::Whole;
    let solved = solve(&instance, &iterations(2).tuned(move |lns| lns.repair("Lazy", lazy))).unwrap();
    let lazy = solved.effort.statistics.operators()[2];
    assert!(solved.objective().is_some() && lazy.tried > 0 && lazy.accepted == 0);
}
