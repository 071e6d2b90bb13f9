//! An integer model. A team is known by the first of its jobs, which removes the symmetry between teams.

use std::time::Duration;

use metaheur::{Context, Effort, Settings};
use metaheur_files::{Error, Result, at_most};
use metaheur_milp::{self as milp, Expression, Limits, Outcome, Solution, Var, sum};

use super::bound::Bound;
use super::search::model::Model;
use super::search::schedule::Schedule;
use super::search::{COST, OPEN, Score, UNASSIGNED};
use super::search::{Packing, Widths};
use super::tuned::tuned;
use super::{Booking, Plan, Team, check, limits};

/// The iterations of the search that sets the cost to beat, and its share of a time limit.
const WARM_UP: (u64, f64) = (20, 0.2);
/// Nodes for each iteration that is allowed.
const NODES: u64 = 1000;

/// One possible team of one day.
struct Crew {
    day: usize,
    jobs: Vec<(usize, Var<bool>)>,
    members: Vec<(usize, Var<bool>)>,
}

/// The best plan, its cost, a bound, and the effort. The model asks for a plan that beats the search's.
pub(super) fn solve<const W: usize>(
    model: &Model<W>,
    initial: Option<Schedule<W>>,
    bound: &Bound,
    options: &super::Options,
    settings: &Settings<Score>,
) -> Result<(Option<Plan>, i64, i64, Effort)>
where
    Widths: Packing<W>,
{
    let budget = settings.limits();
    let brief = if budget.iteration_limit().is_some() { budget.clone() } else { budget.share(WARM_UP.1) };
    let warm = tuned(model, initial, bound, options, &settings.clone().budget(brief.iterations(WARM_UP.0)));
    let (plan, cost) = (Some(warm.best.plan()).filter(|_| warm.cost[UNASSIGNED] == 0), warm.cost[COST]);
    if plan.is_none() || cost == bound.cost {
        return Ok((plan, cost, bound.cost, warm.effort));
    }
    let spare =
        cost - 1 - bound.ends.iter().zip(&model.weights).map(|(&end, weight)| i64::from(end) * weight).sum::<i64>();
    let latest = |(&end, &weight): (&i32, &i64)| {
        spare.checked_div(weight).map_or(OPEN, |more| (i64::from(end) + more).min(OPEN.into()) as i32)
    };
    let deadlines: Vec<_> = bound.ends.iter().zip(&model.weights).map(latest).collect();
    let (mut milp, mut cx) = (milp::Model::new(), settings.context());
    let crews = crews(&mut milp, model, &deadlines, &mut cx)?;
    let starts = crews.as_ref().and_then(|crews| times(&mut milp, model, crews, bound, cost - 1, &mut cx));
    let Some((crews, starts)) = crews.zip(starts) else {
        return Ok((plan, cost, bound.cost, warm.effort.then(cx.into_effort(false, 0, Duration::ZERO), false)));
    };
    let limits = budget.iteration_limit().into_iter().fold(Limits::new(), |it, n| it.nodes(n.saturating_mul(NODES)));
    let outcome = milp.solve_in(&mut cx, &limits).map_err(Error::internal)?;
    let better = outcome.solution().map(|solution| read(model, &crews, &starts, solution));
    let new_cost = better.as_ref().map_or(cost, |plan| check(model.instance, plan).cost);
    let proved = matches!(outcome, Outcome::Infeasible | Outcome::Optimal(_));
    let least = if proved {
        new_cost
    } else {
        outcome.bound().map_or(0, |it| (it - 1e-3).ceil() as i64).clamp(bound.cost, new_cost)
    };
    let now = cx.elapsed();
    let effort = warm.effort.then(cx.into_effort(proved, 1, now), better.is_some());
    Ok((better.or(plan), new_cost, least, effort))
}

/// `None` if the search must stop first.
fn crews<const W: usize>(
    milp: &mut milp::Model,
    model: &Model<W>,
    deadlines: &[i32],
    cx: &mut Context,
) -> Result<Option<Vec<Crew>>> {
    let instance = model.instance;
    let jobs = model.tasks.len();
    let staff = &instance.problem().technicians;
    let allows = |job: usize, day: usize| {
        let (task, dawn) = (&model.tasks[job], day as i32 * model.length);
        let due = deadlines[task.group].min(deadlines[deadlines.len() - 1]).min(dawn + model.length);
        task.size > 0 && task.head.max(dawn) + task.duration <= due
    };
    let present = |day: usize| (0..staff.len()).filter(move |&it| !staff[it].days_off.contains(&(day as u32 + 1)));
    let leaders = |day: usize| (0..jobs).filter(move |&job| allows(job, day));
    // Counted first, since building even the allowed part of a large model takes many seconds.
    let mut binaries = 0;
    for day in 0..model.days {
        let present = present(day).count();
        binaries += leaders(day).map(|leader| jobs - leader + present).sum::<usize>();
        at_most(binaries, limits::BINARIES, "binaries of the exact model")?;
    }
    let mut crews = Vec::new();
    for day in 0..model.days {
        let first = crews.len();
        let present: Vec<_> = present(day).collect();
        for leader in leaders(day) {
            if cx.should_stop() {
                return Ok(None);
            }
            let jobs: Vec<_> = (leader..jobs).filter(|&job| allows(job, day)).map(|job| (job, milp.binary())).collect();
            let members: Vec<_> = present.iter().map(|&it| (it, milp.binary())).collect();
            milp.add(sum(jobs.iter().map(|&(job, x)| model.tasks[job].duration * x)).at_most(model.length * jobs[0].1));
            milp.add(sum(members.iter().map(|it| it.1)).at_least(jobs[0].1));
            for (&(skill, level, count), x) in
                jobs.iter().flat_map(|&(job, x)| instance.needs[job].iter().map(move |need| (need, x)))
            {
                milp.add(
                    sum(members.iter().filter(|it| instance.levels[it.0][skill] >= level).map(|it| it.1))
                        .at_least(f64::from(count) * x),
                );
            }
            crews.push(Crew { day, jobs, members });
        }
        for at in 0..present.len() {
            milp.add(sum(crews[first..].iter().map(|crew| crew.members[at].1)).at_most(1));
        }
    }
    Ok(Some(crews))
}

/// Adds outsourcing, times and the objective, and returns each job's start. That of an outsourced job is 0.
/// `None` if the search must stop first.
fn times<const W: usize>(
    milp: &mut milp::Model,
    model: &Model<W>,
    crews: &[Crew],
    bound: &Bound,
    most: i64,
    cx: &mut Context,
) -> Option<Vec<Var<i64>>> {
    let (jobs, horizon) = (model.tasks.len(), crews.last().map_or(0, |crew| crew.day as i32 + 1) * model.length);
    let (mut done, mut dawn) = (vec![Expression::default(); jobs], vec![Expression::default(); jobs]);
    for (crew, &(job, x)) in crews.iter().flat_map(|crew| crew.jobs.iter().map(move |job| (crew, job))) {
        done[job] += x;
        dawn[job] += crew.day as i32 * model.length * x;
    }
    let starts: Vec<_> = (0..jobs).map(|_| milp.integer(0..=horizon.into())).collect();
    let ends: Vec<_> = bound.ends.iter().map(|&least| milp.integer(i64::from(least)..)).collect();
    let end = |job: usize| starts[job] + model.tasks[job].duration * done[job].clone();
    for (job, task) in model.tasks.iter().enumerate() {
        milp.add(if task.cost.is_some() { done[job].clone().at_most(1) } else { done[job].clone().equals(1) });
        milp.add(starts[job].at_least(dawn[job].clone()));
        milp.add(end(job).at_most(dawn[job].clone() + model.length * done[job].clone()));
        milp.add(end(job).at_most(ends[task.group]));
        milp.add(end(job).at_most(ends[ends.len() - 1]));
        for before in task.before.iter().map(|&it| usize::from(it)) {
            milp.add(done[job].clone().at_most(done[before].clone()));
            milp.add((end(before) - horizon + horizon * done[job].clone()).at_most(starts[job]));
        }
    }
    let spent = model
        .tasks
        .iter()
        .zip(&done)
        .map(|(task, done)| task.cost.unwrap_or(0) as f64 * (Expression::from(1) - done.clone()));
    milp.add(sum(spent).at_most(f64::from(model.instance.problem().budget)));
    keep_apart(milp, crews, &starts, &end, horizon, cx)?;
    let objective = sum(ends.iter().zip(&model.weights).map(|(&end, &weight)| weight as f64 * end));
    milp.add(objective.clone().at_most(most as f64));
    milp.minimize(objective);
    Some(starts)
}

/// Of two jobs of one crew, one ends before the other starts. `None` if the search must stop first.
fn keep_apart(
    milp: &mut milp::Model,
    crews: &[Crew],
    starts: &[Var<i64>],
    end: &impl Fn(usize) -> Expression,
    horizon: i32,
    cx: &mut Context,
) -> Option<()> {
    let mut orders = std::collections::BTreeMap::new();
    for (crew, at) in crews.iter().flat_map(|crew| (0..crew.jobs.len()).map(move |at| (crew, at))) {
        if cx.should_stop() {
            return None;
        }
        let (b, y) = crew.jobs[at];
        for &(a, x) in &crew.jobs[..at] {
            let [first, second] = *orders.entry((a, b)).or_insert_with(|| {
                [(a, b), (b, a)].map(|(first, second)| {
                    let precedes = milp.binary();
                    milp.add((end(first) - horizon + horizon * precedes).at_most(starts[second]));
                    precedes
                })
            });
            milp.add((x + y - 1).at_most(first + second));
        }
    }
    Some(())
}

fn read<const W: usize>(model: &Model<W>, crews: &[Crew], starts: &[Var<i64>], solution: &Solution) -> Plan {
    let problem = model.instance.problem();
    let chosen =
        |all: &[(usize, Var<bool>)]| all.iter().filter(|it| solution.value(it.1)).map(|it| it.0).collect::<Vec<_>>();
    let teams = crews.iter().filter(|crew| solution.value(crew.jobs[0].1)).map(|crew| {
        let booking =
            |job: usize| Booking::new(&problem.jobs[job].id, solution.value(starts[job]) as i32 % model.length);
        let members = chosen(&crew.members).into_iter().map(|it| problem.technicians[it].id.clone()).collect();
        Team::new(crew.day as u32 + 1, members, chosen(&crew.jobs).into_iter().map(booking).collect())
    });
    Plan { instance: Some(problem.name.clone()).filter(|name| !name.is_empty()), ..Plan::new(teams.collect()) }
}
