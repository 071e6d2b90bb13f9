//! A validated problem.

use std::collections::BTreeSet;

use metaheur_files::{Error, Locate, Names, Result, Warning, at_most, each, within};

use super::{Job, Problem, Technician, limits};

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    pub(super) technician_ids: Names,
    pub(super) job_ids: Names,
    /// By technician and skill.
    pub(super) levels: Vec<Vec<u32>>,
    /// By job: each skill, level and count; and the predecessors.
    pub(super) needs: Vec<Vec<(usize, u32, u32)>>,
    pub(super) before: Vec<Vec<usize>>,
    /// The jobs, each after its predecessors.
    pub(super) order: Vec<usize>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path. A cycle of precedences is one.
    pub fn new(problem: Problem) -> Result<Self> {
        admit_numbers(&problem)?;
        let skills = Names::of("skill", "skills", problem.skills.iter().map(String::as_str))?;
        let technician_ids = Names::of("technician", "technicians", problem.technicians.iter().map(|it| &*it.id))?;
        let job_ids = Names::of("job", "jobs", problem.jobs.iter().map(|it| &*it.id))?;
        let levels = each("technicians", &problem.technicians, |it| levels(it, &skills, problem.skills.len()))?;
        let needs = each("jobs", &problem.jobs, |job| needs(job, &skills))?;
        let asked: BTreeSet<_> = needs.iter().flatten().map(|need| (need.0, need.1)).collect();
        at_most(asked.len(), limits::REQUIREMENTS, "pairs of a skill and a level").within("jobs")?;
        let before = each("jobs", &problem.jobs, |job| each("after", &job.after, |id| job_ids.find(id)))?;
        let order = order(&problem, &before)?;
        Ok(Self { problem, technician_ids, job_ids, levels, needs, before, order })
    }

    /// Says so if there is nothing to plan.
    pub fn warnings(&self) -> Vec<Warning> {
        let is_empty = self.problem().jobs.is_empty();
        is_empty.then(|| Warning::nothing_to_plan("there is no job")).into_iter().collect()
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

fn admit_numbers(problem: &Problem) -> Result<()> {
    at_most(problem.jobs.len(), limits::JOBS, "jobs").within("jobs")?;
    at_most(problem.jobs.iter().map(|job| job.after.len()).sum(), limits::ARCS, "predecessors").within("jobs")?;
    at_most(problem.technicians.len(), limits::TECHNICIANS, "technicians").within("technicians")?;
    at_most(problem.skills.len(), limits::SKILLS, "skills").within("skills")?;
    at_most(problem.priority_weights.len(), limits::PRIORITIES, "priorities").within("priority_weights")?;
    if let Some(at) = problem.skills.iter().position(|skill| ["meta", "$schema"].contains(&&**skill)) {
        return Err(Error::new("readers skip a key of this name in skills", "choose another").within_item("skills", at));
    }
    within(problem.day_length, 1..=limits::TIME).within("day_length")?;
    within(problem.makespan_weight, 0..=limits::WEIGHT).within("makespan_weight")?;
    each("priority_weights", &problem.priority_weights, |&weight| within(weight, 0..=limits::WEIGHT)).map(drop)
}

fn levels(technician: &Technician, skills: &Names, count: usize) -> Result<Vec<u32>> {
    each("days_off", &technician.days_off, |&day| within(day, 1..=limits::DAY))?;
    let mut levels = vec![None; count];
    for (skill, level) in &technician.skills {
        if levels[skills.find(skill).within("skills")?].replace(*level).is_some() {
            return Err(Error::new(format!("{skill} has two levels"), "keep one").within("skills"));
        }
    }
    Ok(levels.into_iter().map(Option::unwrap_or_default).collect())
}

fn needs(job: &Job, skills: &Names) -> Result<Vec<(usize, u32, u32)>> {
    within(job.duration, 1..=limits::TIME).within("duration")?;
    within(job.priority, 1..=1000).within("priority")?;
    let mut needs = each("needs", &job.needs, |need| {
        let (level, count) =
            (within(need.level, 1..=1000).within("level")?, within(need.count, 0..=limits::TEAM).within("count")?);
        Ok((skills.find(&need.skill).within("skill")?, level, count))
    })?;
    needs.retain(|need| need.2 > 0);
    Ok(needs)
}

/// Kahn's algorithm. Whatever it leaves has a predecessor that is left too, so following those comes round.
fn order(problem: &Problem, before: &[Vec<usize>]) -> Result<Vec<usize>> {
    let (mut waiting, mut after): (Vec<_>, _) = (before.iter().map(Vec::len).collect(), vec![Vec::new(); before.len()]);
    before.iter().enumerate().for_each(|(job, before)| before.iter().for_each(|&it| after[it].push(job)));
    let (mut order, mut done): (Vec<_>, _) = ((0..before.len()).filter(|&job| waiting[job] == 0).collect(), 0);
    while let Some(&job) = order.get(done) {
        for &next in &after[job] {
            waiting[next] -= 1;
            order.extend((waiting[next] == 0).then_some(next));
        }
        done += 1;
    }
    let back = |&job: &usize| before[job].iter().copied().find(|&it| waiting[it] > 0);
    let Some(first) = std::iter::successors(waiting.iter().position(|&count| count > 0), back).nth(before.len()) else {
        return Ok(order);
    };
    let cycle =
        [first].into_iter().chain(std::iter::successors(back(&first), back).take_while(|&job| job != first)).take(20);
    let ids: Vec<_> = cycle.chain([first]).map(|job| &*problem.jobs[job].id).collect();
    Err(Error::new(format!("jobs wait for each other: {}", ids.join(" after ")), "remove one of these predecessors")
        .within_item("jobs", first))
}
