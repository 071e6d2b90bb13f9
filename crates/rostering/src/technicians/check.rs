//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

use std::collections::{BTreeMap, BTreeSet};

use metaheur::{Place, Violation};
use metaheur_files::Names;

use super::{Instance, Plan, Team};

/// What a check finds. Times count from the start of day 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a team, a booking of one, a job, or a technician's day, named as `Ada on day 3`.
    pub violations: Vec<Violation>,
    /// The objective: the weighted sum of the ends and the makespan.
    pub cost: i64,
    /// The last end of each priority that has a weight, or 0 if none of its jobs is scheduled.
    pub ends: Vec<i64>,
    /// The last end of all.
    pub makespan: i64,
    /// The positions of the jobs that no team has.
    pub outsourced: Vec<usize>,
    /// What those cost.
    pub spent: u64,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the cost.
    pub fn objective(&self) -> i64 {
        self.cost
    }
}

/// Names each rule that a plan breaks, and works out its cost.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let problem = instance.problem();
    let report = Report { ends: vec![0; problem.priority_weights.len()], ..Report::default() };
    let mut checker = Checker {
        instance,
        place: Place::Whole,
        report,
        times: vec![None; problem.jobs.len()],
        listed: BTreeMap::new(),
    };
    plan.teams.iter().enumerate().for_each(|(index, team)| checker.team(index, team));
    checker.place = Place::Whole;
    checker.membership(plan);
    (0..problem.jobs.len()).for_each(|job| checker.job(job));
    checker.place = Place::Whole;
    if checker.report.spent > problem.budget.into() {
        checker.breaks(
            "budget",
            format!("outsourcing costs {}, and the budget is {}", checker.report.spent, problem.budget),
        );
    }
    let mut report = checker.report;
    let terms = problem.priority_weights.iter().zip(&report.ends).chain([(&problem.makespan_weight, &report.makespan)]);
    report.cost = terms.fold(0, |sum: i64, (&weight, end)| sum.saturating_add(end.saturating_mul(weight.into())));
    let thousandths = |cost: i64| cost.saturating_mul(1000);
    report.violations.extend(Violation::of_claims(
        (&problem.name, plan.instance.as_deref()),
        (thousandths(report.cost), plan.objective.map(thousandths)),
    ));
    report
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    report: Report,
    /// Each job's start and end.
    times: Vec<Option<[i64; 2]>>,
    /// How often each technician is listed on each day.
    listed: BTreeMap<(u32, usize), usize>,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.report.violations.push(Violation::new(rule, text).at(self.place.clone()));
    }

    fn find(&mut self, names: &Names, id: &str) -> Option<usize> {
        names.find(id).map_err(|error| self.breaks("unknown", error.to_string())).ok()
    }

    fn enlist(&mut self, day: u32, ids: &[String]) -> BTreeSet<usize> {
        let members: Vec<_> = ids.iter().filter_map(|id| self.find(&self.instance.technician_ids, id)).collect();
        members.iter().for_each(|&member| *self.listed.entry((day, member)).or_default() += 1);
        members.into_iter().collect()
    }

    fn team(&mut self, index: usize, &Team { day, ref technicians, ref jobs }: &Team) {
        self.place = Place::Row(index);
        let (instance, problem, members) = (self.instance, self.instance.problem(), self.enlist(day, technicians));
        for absent in members.iter().map(|&it| &problem.technicians[it]).filter(|it| it.days_off.contains(&day)) {
            self.breaks("availability", format!("technician {} is off on day {day}", absent.id));
        }
        let (mut agenda, length) = (Vec::new(), i64::from(problem.day_length));
        for (position, booking) in jobs.iter().enumerate() {
            self.place = Place::Cell(index, position);
            let Some(job) = self.find(&instance.job_ids, &booking.job) else { continue };
            let (id, start) = (&problem.jobs[job].id, i64::from(booking.start));
            let end = start + i64::from(problem.jobs[job].duration);
            if day == 0 || start < 0 || end > length {
                self.breaks("window", format!("job {id} does not lie within one day"));
            }
            if self.times[job].replace([start, end].map(|time| time + length * (i64::from(day) - 1))).is_some() {
                self.breaks("repeated", format!("job {id} is scheduled twice"));
            }
            let has =
                |skill: usize, level| members.iter().filter(|&&it| instance.levels[it][skill] >= level).count() as u32;
            if members.is_empty() {
                self.breaks("team", format!("job {id} has no working team on day {day}"));
            } else if let Some(&(skill, level, count)) = instance.needs[job].iter().find(|it| has(it.0, it.1) < it.2) {
                let (name, has) = (&problem.skills[skill], has(skill, level));
                self.breaks(
                    "skill",
                    format!("job {id} needs {count} with {name} at level {level}, and its team has {has}"),
                );
            }
            agenda.push((start, end, id));
        }
        agenda.sort();
        let mut busy: Option<(i64, &String)> = None;
        for (start, end, id) in agenda {
            if let Some((_, other)) = busy.filter(|busy| start < busy.0) {
                self.place = Place::named(id);
                self.breaks("overlap", format!("jobs {other} and {id} overlap in their team on day {day}"));
            }
            busy = busy.max(Some((end, id)));
        }
    }

    fn membership(&mut self, plan: &Plan) {
        let technicians = &self.instance.problem().technicians;
        for rest in &plan.resting {
            self.enlist(rest.day, &rest.technicians);
            (0..technicians.len()).for_each(|it| *self.listed.entry((rest.day, it)).or_default() += 0);
        }
        for ((day, technician), count) in std::mem::take(&mut self.listed).into_iter().filter(|it| it.1 != 1) {
            self.place = Place::named(format!("{} on day {day}", technicians[technician].id));
            self.breaks(
                "membership",
                format!("technician {} is listed {count} times on day {day}", technicians[technician].id),
            );
        }
        self.place = Place::Whole;
        let mut days: Vec<_> = plan.resting.iter().map(|rest| rest.day).collect();
        days.sort_unstable();
        if days.iter().zip(1..).any(|(&day, number)| day != number) {
            self.breaks("days", "the days must be listed from 1 on, each once and without a gap".into());
        }
    }

    fn job(&mut self, index: usize) {
        let (jobs, instance) = (&self.instance.problem().jobs, self.instance);
        let (job, id) = (&jobs[index], &jobs[index].id);
        self.place = Place::named(id);
        let Some([start, end]) = self.times[index] else {
            self.report.outsourced.push(index);
            self.report.spent += u64::from(job.cost.unwrap_or(0));
            return job.cost.map_or_else(
                || self.breaks("missing", format!("job {id} has no team, and cannot be outsourced")),
                drop,
            );
        };
        for (other, times) in
            instance.before[index].iter().map(|&it| (&jobs[it].id, self.times[it])).collect::<Vec<_>>()
        {
            match times {
                None => {
                    self.breaks("outsourcing", format!("job {id} is scheduled, but its predecessor {other} is not"))
                }
                Some([_, ends]) if ends > start => {
                    self.breaks("precedence", format!("job {id} starts before {other} ends"))
                }
                Some(_) => {}
            }
        }
        let Report { ends, makespan, .. } = &mut self.report;
        ends.get_mut(job.priority as usize - 1).into_iter().chain([makespan]).for_each(|last| *last = end.max(*last));
    }
}
