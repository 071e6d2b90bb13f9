//! No public call can corrupt the state, whatever its arguments and whatever our own operators do around it.

use metaheur::lns::{Limit, Repaired};
use metaheur::testing::check_operators;
use metaheur::{Context, Destroy, Repair, Restarts, Rng};
use metaheur_rostering::technicians::search::{Attempt, LeastWaste, Model, Schedule, Teams};
use metaheur_rostering::technicians::{Method, solve};

use crate::{options, random};

fn meddle(attempt: &mut Attempt, cx: &mut Context) {
    for _ in 0..cx.rng().below(6) {
        let [call, job, first, end] = cx.rng().below_each([4, attempt.jobs() + 1, 3, attempt.days() + 2]);
        match call {
            0 => assert_eq!(attempt.start(job).is_some(), attempt.remove(job, cx.rng())),
            1 => Teams::new().destroy(attempt, cx),
            _ => {
                let job = cx.rng().choose(&attempt.unplaced()).copied().unwrap_or(job);
                if attempt.insert(job, first..end, cx.rng()) {
                    let (day, _) = attempt.start(job).unwrap();
                    assert!((first..end).contains(&day) && attempt.teams(day).iter().any(|team| team.1.contains(&job)));
                }
            }
        }
        assert!(attempt.neighbours(job).into_iter().all(|other| attempt.neighbours(other).contains(&job)));
    }
}

fn sometimes(attempt: &mut Attempt, _: Limit<Attempt>, cx: &mut Context) -> Repaired {
    if cx.rng().chance(0.7) { LeastWaste::new().repair(attempt, Limit::none(), cx) } else { Repaired::Whole }
}

#[test]
fn random_calls_lose_no_job_and_lead_to_valid_plans() {
    for seed in 0..25 {
        let instance = random(seed, 20, 7);
        let model = Model::new(&instance);
        let rng = &mut Rng::new(seed);
        let mut attempt = Schedule::greedy(&model, rng).attempt(seed as usize % 5, rng);
        check_operators(&mut meddle, &mut sometimes, &mut attempt, 100, seed).unwrap();
        // A solve checks its plan, and gives an error if the search has broken a rule.
        let meddled =
            options(Method::Tuned, 1).tuned(|lns| lns.destroy("Teams", meddle).repair("LeastWaste", sometimes));
        solve(&instance, &meddled).unwrap();
    }
}

#[test]
fn restarts_are_refused_since_they_would_do_nothing() {
    let options = options(Method::Tuned, 1).tuned(|lns| lns.restarts(Restarts::new(1.0, 1.0)));
    assert!(solve(&random(1, 5, 3), &options).unwrap_err().to_string().contains("no restarts"));
}
