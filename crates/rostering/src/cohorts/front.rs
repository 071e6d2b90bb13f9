//! What smaller groups cost.

use metaheur::{Effort, Feed, Status, Stop};
use metaheur_files::Result;

use super::{Instance, Options, Report, Solved, solve};

/// The best deviation for each cap on group size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Front {
    /// The best plan under the workplace's own limits. Its effort is that of the whole front.
    pub best: Solved,
    /// Each cap with its result, from the size of the best plan's largest group down to the first cap for which no
    /// valid plan was found.
    pub caps: Vec<(u32, Solved)>,
}

/// Solves, and then solves again with ever smaller groups. The solves share a limit on time, and each has the whole
/// of a limit on iterations.
///
/// # Errors
/// As [`solve`], or if the budget runs until it is cancelled.
pub fn front(instance: &Instance, options: &Options) -> Result<Front> {
    let settings = solve::started(instance, options);
    Options::admit(settings.admit_sharing())?;
    let part = |share: f64| options.clone().settings(settings.clone().budget(settings.limits().share(share)));
    let best = solve(instance, &part(0.4))?;
    let (workplace, mut effort) = (instance.problem(), best.effort.clone());
    let smallest = workplace.employees.len().div_ceil((workplace.sectors.len() * instance.weeks()).max(1)) as u32;
    let largest = |solved: &Solved| solved.objective().and(solved.report.as_ref()).map(Report::largest_group);
    let mut caps: Vec<_> = largest(&best).map(|size| (size as u32, best.clone())).into_iter().collect();
    while let Some((above, last)) = caps.last().filter(|(cap, last)| *cap > 0 && last.objective().is_some()) {
        if effort.stop == Stop::Cancelled {
            break;
        }
        let (cap, mut next) = (above - 1, last.clone());
        if largest(last).is_some_and(|size| size as u32 > cap) {
            let options =
                Options { initial: last.plan.clone(), ..part(1.0 / f64::from(above.saturating_sub(smallest).max(1))) };
            next = solve(&instance.with_max_group_size(cap), &options.feed(Feed::default()))?;
            effort = effort.then(next.effort.clone(), false);
        }
        caps.push((cap, next));
    }
    Ok(ordered(best, caps, effort))
}

/// A plan for a small cap serves every larger one, should its search have done better.
fn ordered(best: Solved, mut caps: Vec<(u32, Solved)>, effort: Effort) -> Front {
    for at in (1..caps.len()).rev() {
        let (smaller, larger) = (caps[at].1.clone(), &mut caps[at - 1].1);
        if smaller.objective().is_some_and(|deviation| Some(deviation) < larger.objective()) {
            larger.status = if larger.bound == smaller.objective() { Status::Optimal } else { Status::Feasible };
            (larger.plan, larger.report) = (smaller.plan, smaller.report);
        }
    }
    Front { best: Solved { effort, ..caps.first().map_or(best, |first| first.1.clone()) }, caps }
}
