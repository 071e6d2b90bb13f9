//! Proofs by counting that no valid plan exists.

use metaheur::Violation;

use super::Instance;

/// The jobs that no team can do, if they and those that follow them cannot all be outsourced.
pub(super) fn conflicts(instance: &Instance) -> Vec<Violation> {
    let problem = instance.problem();
    let fault = |job: usize| {
        let (id, duration) = (&problem.jobs[job].id, problem.jobs[job].duration);
        let holders =
            |skill: usize, level| instance.levels.iter().filter(|levels| levels[skill] >= level).count() as u32;
        match instance.needs[job].iter().find(|need| holders(need.0, need.1) < need.2) {
            Some(&(skill, level, count)) => Some(format!(
                "job {id} needs {count} with {} at level {level}, and the staff has {}",
                problem.skills[skill],
                holders(skill, level)
            )),
            None if problem.technicians.is_empty() => Some(format!("job {id} needs a technician")),
            None => (duration > problem.day_length)
                .then(|| format!("job {id} takes {duration}, and a day has {}", problem.day_length)),
        }
    };
    let faults: Vec<_> = (0..problem.jobs.len()).map(fault).collect();
    let mut gone = vec![false; faults.len()];
    instance
        .order
        .iter()
        .for_each(|&job| gone[job] = faults[job].is_some() || instance.before[job].iter().any(|&it| gone[it]));
    let gone = || problem.jobs.iter().zip(&gone).filter(|it| *it.1).map(|it| it.0);
    let cost: u64 = gone().filter_map(|job| job.cost).map(u64::from).sum();
    let reason = match gone().find(|job| job.cost.is_none()) {
        Some(job) => format!("job {} would have to be outsourced, and has no cost for that", job.id),
        None if cost > problem.budget.into() => {
            format!("to outsource these and what follows them costs {cost}, and the budget is {}", problem.budget)
        }
        None => return Vec::new(),
    };
    let named = faults.into_iter().flatten().take(20).map(|text| Violation::new("no-team", text));
    named.chain([Violation::new("budget", reason)]).collect()
}
