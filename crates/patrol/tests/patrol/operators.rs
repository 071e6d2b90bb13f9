//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::Limit;
use metaheur::testing::check_operators;
use metaheur::{Budget, Context, Destroy, Perturbation, Repair, Rng, Solution};
use metaheur_patrol::search::{Draft, Model, Paying, Rounds, Ruin, RuinVisits};
use metaheur_patrol::{Generator, Instance, check};

use crate::random;

fn meddle(draft: &mut Draft, cx: &mut Context) {
    for _ in 0..cx.rng().below(6) {
        let [call, request, first, end] = cx.rng().below_each([6, 16, 8, 12]);
        match call {
            0 => draft.remove(first..end),
            1 => draft.reorder((0..end).map(|_| cx.rng().below(16))),
            2 => draft.neighbours(request).take(2).collect::<Vec<_>>().into_iter().for_each(|it| draft.invite(it)),
            3 => [Ruin::strings, Ruin::reorder, Ruin::tail][request % 3]().destroy(draft, cx),
            _ => {
                assert_eq!(draft.gain(request).is_some(), draft.unplaced().any(|it| it == request));
                assert_eq!(draft.detour(request).is_some(), draft.insert(request));
            }
        }
        assert!(draft.visits().map(|visit| visit.1).is_sorted() && draft.wanted().all(|it| it < 14));
    }
}

#[test]
fn random_calls_leave_a_route_that_keeps_its_times() {
    for seed in 0..40 {
        let instance = random(seed, 14);
        let model = Model::new(&instance);
        let mut rounds = Rounds::greedy(&model, &mut Rng::new(seed));
        let mut draft = rounds.draft(0).unwrap();
        let mut repair =
            |draft: &mut Draft, _: Limit<Draft>, cx: &mut Context| Paying::new().repair(draft, Limit::none(), cx);
        for round in 0..10 {
            check_operators(&mut meddle, &mut repair, &mut draft, 10, round).unwrap();
            assert!(rounds.adopt(0, &draft) && !rounds.adopt(99, &draft) && rounds.draft(99).is_none());
            let report = check(&instance, &rounds.plan());
            assert_eq!(report.millionths, (-rounds.cost()[2]).into());
            assert!(report.violations.iter().all(|it| it.rule() == "mandatory" || it.rule().ends_with("quality")));
        }
    }
}

#[test]
fn the_perturbation_reaches_the_floors_and_keeps_them() {
    let mut problem = Generator::new().customers(14).generate(1).unwrap().problem().clone();
    problem.min_quality = "0.93".parse().unwrap();
    problem.min_customer_quality = "0.5".parse().unwrap();
    let instance = Instance::new(problem).unwrap();
    let model = Model::new(&instance);
    let cx = &mut Context::new(1, Budget::new());
    let mut rounds = Rounds::greedy(&model, cx.rng());
    let mut shortfalls = vec![rounds.cost()[1]];
    for _ in 0..2000 {
        RuinVisits::new().perturb(&mut rounds, cx);
        shortfalls.push(rounds.cost()[1]);
    }
    assert!(shortfalls.is_sorted_by(|a, b| a >= b) && shortfalls[0] > 0 && shortfalls[2000] == 0, "{shortfalls:?}");
}
