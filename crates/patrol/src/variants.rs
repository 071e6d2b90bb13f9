//! Several good plans whose visits come at different times.

use metaheur::{Feed, Settings, Stop};
use metaheur_files::{Result, at_most};

use crate::search::{Model, Rounds, Score};
use crate::solve::solve_model;
use crate::tuned::anneal;
use crate::{Instance, Options, Plan, Solved, cars, limits};

/// The share of the best plan's weighted score that a variant would give up to move every visit.
const SACRIFICE: f64 = 0.05;

/// One of several plans.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variant {
    /// The plan.
    pub solved: Solved,
    /// The share of its optional visits that start 15 minutes or more from every visit of the same request and period in
    /// the plans before it. It is 1 for the first.
    pub novelty: f64,
}

/// The best plan, and up to `count` − 1 more by the tuned method, in which a visit loses a little of its score at a time
/// that an earlier plan had. There are fewer if no valid plan with a new time is found.
///
/// The searches share a limit on time, which is by default `count` times that of [`solve`](crate::solve), and each has
/// the whole of a limit on iterations.
///
/// # Errors
/// As [`solve`](crate::solve), if `count` is above [`limits::VARIANTS`], or if several plans are to share a budget
/// that runs until it is cancelled.
pub fn variants(instance: &Instance, options: &Options, count: usize) -> Result<Vec<Variant>> {
    options.admit_parameters()?;
    at_most(count, limits::VARIANTS, "variants")?;
    let (settings, mut model) = (options.started(instance, count.max(1)), Model::new(instance));
    if count > 1 {
        Options::admit(settings.admit_sharing())?;
    }
    let part =
        |done: usize| settings.clone().budget(settings.limits().share(1.0 / count.saturating_sub(done).max(1) as f64));
    let mut found = vec![Variant { solved: solve_model(&model, options, &part(0))?, novelty: 1.0 }];
    let Solved { plan: Some(best), report: Some(report), .. } = found[0].solved.clone() else { return Ok(found) };
    let score = instance.problem().weights.score.millionths_times(report.total.score);
    model.repeat_price = ((SACRIFICE * score as f64 / report.total.made.max(1) as f64) as i64).max(1);
    model.remember(&best);
    let unfed = options.clone().feed(Feed::default());
    for done in (1..count).filter(|_| report.is_feasible()) {
        if found[0].solved.effort.stop == Stop::Cancelled {
            break;
        }
        let solved = vary(&model, &best, &unfed, &part(done))?;
        found[0].solved.effort = found[0].solved.effort.clone().then(solved.effort.clone(), false);
        let plan = solved.plan.clone().unwrap_or_default();
        let novelty = novelty(&model, &plan);
        if novelty > 0.0 && solved.objective().is_some() {
            model.remember(&plan);
            found.push(Variant { solved, novelty });
        }
    }
    Ok(found)
}

fn vary(model: &Model, best: &Plan, options: &Options, settings: &Settings<Score>) -> Result<Solved> {
    if model.instance.is_linked() {
        return cars::solve(model, Some(best), options, settings);
    }
    let outcome = anneal(model, Some(Rounds::near(model, best)), options, settings);
    Solved::checked(&outcome.best, None, outcome.effort)
}

fn novelty(model: &Model, plan: &Plan) -> f64 {
    let (mut new, mut all) = (0, 0);
    for (period, visits) in model.read(plan) {
        let visits = visits.into_iter().map(|(job, start)| (&model.shifts[period].jobs[job as usize], start));
        for (job, start) in visits.filter(|visit| !visit.0.mandatory) {
            (new, all) = (new + i32::from(!job.repeats(start)), all + 1);
        }
    }
    f64::from(new) / f64::from(all.max(1))
}
