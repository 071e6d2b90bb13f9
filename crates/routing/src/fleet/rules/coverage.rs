//! A required job is served once, an optional one at most once, and so is one job of each group. The search keeps this rule by
//! placing whole requests.

use metaheur::{Place, Violation};

use crate::fleet::drive::Drive;
use crate::fleet::instance::Instance;

/// The rule of a required job that is left out.
pub(crate) const MISSING: &str = "missing-job";

/// Returns the first job of each request that is left out.
pub(crate) fn check(instance: &Instance, drives: &[Drive], violations: &mut Vec<Violation>) -> Vec<usize> {
    let jobs = &instance.problem().jobs;
    let mut breach =
        |rule, job: usize, text| violations.push(Violation::new(rule, text).at(Place::named(&jobs[job].id)));
    let mut visits = vec![0; jobs.len()];
    drives.iter().flat_map(Drive::jobs).for_each(|(_, job)| visits[job] += 1);
    for (job, count) in visits.iter().enumerate().filter(|(_, count)| **count > 1) {
        breach("repeated-job", job, format!("{} is served {count} times", jobs[job].id));
    }
    let mut unserved = Vec::new();
    for members in &instance.requests {
        let first = &jobs[members[0]];
        let group = || metaheur_files::quoted(first.group.as_deref().unwrap_or_default());
        let served = members.iter().filter(|&&job| visits[job] > 0).count();
        match served {
            0 if first.is_optional() => {}
            0 if members.len() > 1 => breach(MISSING, members[0], format!("no job of the group {} is served", group())),
            0 => breach(MISSING, members[0], format!("{} is not served", first.id)),
            1 => {}
            _ => breach("group", members[0], format!("{served} jobs of the group {} are served", group())),
        }
        unserved.extend((served == 0).then_some(members[0]));
    }
    unserved
}
