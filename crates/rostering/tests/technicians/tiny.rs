//! `tuned` against enumeration, on tiny instances with tight rules.

use metaheur_rostering::technicians::{Booking, Instance, Job, Method, Plan, Problem, Team, Technician, check, solve};

use crate::enumerable::assert_solved;
use crate::{options, random};

/// The least cost over every order of the jobs, each with every day and set of technicians, at its earliest start.
pub(crate) fn enumerate(instance: &Instance, teams: &[Team], best: &mut Option<i64>) {
    let problem = instance.problem();
    let report = check(instance, &Plan::new(teams.to_vec()));
    if report.violations.iter().any(|it| !["budget", "missing"].contains(&it.rule()))
        || best.is_some_and(|best| report.cost >= best)
    {
        return;
    }
    *best = report.is_feasible().then_some(report.cost).or(*best);
    let duration = |id: &str| problem.jobs[id.parse::<usize>().unwrap()].duration as i32;
    let ends =
        || teams.iter().flat_map(|team| team.jobs.iter().map(move |it| (team, it, it.start + duration(&it.job))));
    let last = teams.iter().map(|team| team.day).max().unwrap_or(1);
    for (job, day) in
        report.outsourced.iter().flat_map(|&job| (last..=last.max(2) + 1).map(move |day| (&problem.jobs[job], day)))
    {
        for set in 1..1 << problem.technicians.len() {
            let members: Vec<_> =
                (0..problem.technicians.len()).filter(|it| set >> it & 1 == 1).map(|it| it.to_string()).collect();
            let before =
                ends().filter(|it| it.0.day == day && (it.0.technicians == members || job.after.contains(&it.1.job)));
            let booking = Booking::new(&job.id, before.map(|it| it.2).max().unwrap_or(0));
            let mut more = teams.to_vec();
            match more.iter_mut().find(|team| team.day == day && team.technicians == members) {
                Some(team) => team.jobs.push(booking),
                None => more.push(Team::new(day, members, vec![booking])),
            }
            enumerate(instance, &more, best);
        }
    }
}

#[test]
fn tight_instances_are_solved() {
    assert_solved(|seed| {
        let instance = random(1000 + seed, 3 + seed as usize % 3 / 2, 2 + seed as usize % 2);
        let mut optimum = None;
        enumerate(&instance, &[], &mut optimum);
        [optimum, solve(&instance, &options(Method::Tuned, 3)).unwrap().objective()]
    });
}

/// The first job must wait for the second day, and all that follow it can be outsourced.
#[test]
fn the_budget_is_spent_on_jobs_that_wait_for_another() {
    for fillers in [0, 20] {
        let mut problem = Problem::new(["a"]);
        problem.budget = 5;
        problem.technicians = vec![Technician::new("x", [("a", 3)]), Technician::new("y", [("a", 3)])];
        problem.technicians[0].days_off = vec![1, 3];
        problem.jobs = vec![Job::new("first", 60, 2).needing("a", 3, 2)];
        for (id, priority) in [("urgent", 1), ("later", 2)] {
            let mut job = Job::new(id, 120, priority);
            job.cost = Some(1);
            job.after = vec!["first".into()];
            problem.jobs.push(job);
        }
        problem.jobs.extend((0..fillers).map(|number| Job::new(number.to_string(), 1, 2)));
        let solved = solve(&Instance::new(problem).unwrap(), &options(Method::Tuned, 10)).unwrap();
        assert_eq!(solved.objective(), Some(180 * (14 + 1)), "{fillers}");
    }
}
