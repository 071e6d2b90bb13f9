//! The search's increments against evaluation from scratch and against the check, under random mixes of all rules.

use metaheur::lns::{Limit, Repaired, rebuild};
use metaheur::testing::check_operators;
use metaheur::{Budget, Context, Reversible, Solution};
use metaheur_routing::fleet::search::{Cheapest, Draw, Model, Routes, Strings};
use metaheur_routing::fleet::{Goal, Instance, check};

use crate::random::random;
use crate::tiny::rank;

fn assert_agrees(instance: &Instance, routes: &Routes, seed: u64) {
    let report = check(instance, &routes.plan());
    let score = routes.cost();
    let value =
        |(goal, level): (&Goal, usize)| if *goal == Goal::Cost { instance.cost_of(score) as i64 } else { score[level] };
    let mut claimed: Vec<_> = [score[0]].into_iter().chain(instance.goals().iter().zip(1..).map(value)).collect();
    if let Some(at) = instance.goals().iter().position(|&goal| goal == Goal::Balance) {
        claimed[at + 1] /= 1_000_000;
    }
    assert_eq!(rank(instance, &report), Some(claimed), "seed {seed}: {:?}", report.violations);
}

#[test]
fn every_step_agrees_with_the_check() {
    for seed in 0..300 {
        let instance = random(seed, 4 + seed as usize % 30);
        let model = Model::new(&instance);
        let cx = &mut Context::new(seed, Budget::new());
        let mut routes = Routes::greedy(&model, cx);
        check_operators(&mut Strings::new(), &mut Cheapest::new(), &mut routes, 60, seed).unwrap();
        check_operators(&mut Strings::new(), &mut Draw::new(), &mut routes, 20, seed).unwrap();
        for _ in 0..30 {
            rebuild(&mut routes, &mut Strings::new(), &mut Cheapest::new(), cx);
            assert_agrees(&instance, &routes, seed);
        }
    }
}

#[test]
fn an_outside_operator_cannot_break_a_rule_and_pays_what_it_is_told() {
    let mut inserted = 0;
    for seed in 0..100 {
        let instance = random(seed, 14);
        let model = Model::new(&instance);
        let mut routes = Routes::greedy(&model, &mut Context::new(seed, Budget::new()));
        let mut destroy = |routes: &mut Routes, cx: &mut Context| {
            let job = cx.rng().below(20);
            routes
                .neighbours(job)
                .take(3)
                .chain([job])
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|job| _ = routes.remove(job));
        };
        let mut repair = |routes: &mut Routes, _: Limit<Routes>, _: &mut Context| {
            routes.unplaced().chain([99]).collect::<Vec<_>>().into_iter().for_each(|job| _ = routes.insert(job));
            Repaired::Whole
        };
        check_operators(&mut destroy, &mut repair, &mut routes, 30, seed).unwrap();
        assert_agrees(&instance, &routes, seed);

        let driving =
            |routes: &Routes| check(&instance, &routes.plan()).routes.iter().map(|it| it.costs.total()).sum::<f64>();
        for job in (0..14).filter(|_| instance.problem().goals.is_empty()) {
            let (is_out, before) = (routes.remove(job), driving(&routes));
            if let Some(rise) = routes.cheapest(job).filter(|_| is_out) {
                assert!(routes.insert(job) && (driving(&routes) - before - rise / 1e6).abs() < 1e-6, "seed {seed}");
                inserted += 1;
            }
            routes.rollback();
        }
    }
    assert!(inserted > 300, "{inserted}");
}
