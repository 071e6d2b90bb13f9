//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::{Limit, Repaired};
use metaheur::testing::check_operators;
use metaheur::{Context, Destroy, Repair, Rng, Solution};
use metaheur_cleaning::search::{Cheapest, Model, Ruin, Week};
use metaheur_cleaning::{Weekday, check};

use crate::random;

fn meddle(week: &mut Week, cx: &mut Context) {
    for _ in 0..cx.rng().below(8) {
        let [call, room, task, day, pattern] = cx.rng().below_each([6, week.rooms() + 1, 50, 7, 4]);
        let day = Weekday::ALL[day];
        match call {
            0 => assert!(!week.remove(task, day) || week.unplaced().any(|it| it == (task, day))),
            1 => assert!(
                !week.set_days(room, pattern) || week.patterns(room).nth(pattern) == Some(week.days(room).collect())
            ),
            2 => Ruin::new().destroy(week, cx),
            3 => assert!(week.cheapest(task, day, cx.rng()).is_none() || week.unplaced().any(|it| it == (task, day))),
            _ => {
                let (task, day) = week.unplaced().next().unwrap_or((task, day));
                assert!(!week.insert(task, day, cx.rng()) || week.duties(day).flatten().any(|it| it == task));
            }
        }
        assert!(week.undecided().all(|room| week.days(room).count() == 0 && !week.tasks(room).is_empty()));
        assert!(week.neighbours(task).all(|other| other != task));
    }
}

#[test]
fn random_calls_leave_valid_duties() {
    for seed in 0..30 {
        let instance = random(seed, 20);
        let model = Model::new(&instance);
        let mut repair = |week: &mut Week, _: Limit<Week>, cx: &mut Context| {
            let is_repaired = cx.rng().chance(0.7);
            let repaired = if is_repaired { Cheapest::new().repair(week, Limit::none(), cx) } else { Repaired::Whole };
            let report = check(&instance, &week.plan());
            let is_lack = |rule| ["pattern", "coverage"].contains(&rule);
            assert!(report.violations.iter().all(|it| is_lack(it.rule())), "{seed} {:?}", report.violations);
            assert!(
                report.working_time.thousandths() == week.cost()[1] && (week.cost()[0] > 0 || report.is_feasible())
            );
            repaired
        };
        check_operators(&mut meddle, &mut repair, &mut Week::greedy(&model, &mut Rng::new(seed)), 80, seed).unwrap();
    }
}
