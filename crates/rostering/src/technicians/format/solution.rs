//! The challenge's folder of two files for a plan.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::Path;

use metaheur_files::{Locate, Result, at_most, text, within};

use super::fields::{self, list, numbers};
use crate::technicians::{Booking, Instance, Plan, Rest, Team, limits};

pub(super) const FILES: [&str; 2] = ["interv_dates", "tech_teams"];
const LAST_DAY: usize = limits::DAY as usize + limits::JOBS;

/// The id of a number. One that is unknown is left for the check to name.
fn ids<'a>(ids: impl Iterator<Item = &'a String> + Clone) -> impl Fn(i64) -> String {
    let known: HashMap<_, _> = numbers(ids.clone()).into_iter().map(i64::from).zip(ids).collect();
    move |number| known.get(&number).map_or(number.to_string(), |&id| id.clone())
}

pub(super) fn read(instance: &Instance, folder: &Path) -> Result<Plan> {
    let (problem, mut plan, mut positions) = (instance.problem(), Plan::default(), HashMap::new());
    let (job, technician) =
        (ids(problem.jobs.iter().map(|it| &it.id)), ids(problem.technicians.iter().map(|it| &it.id)));
    text::read(&folder.join(FILES[1]), |source| {
        fields::lines(source)?.iter().try_for_each(|line| {
            let ([day], [resting, teams @ ..], []) = (&line.head[..], &line.lists[..], &line.tail[..]) else {
                return Err(line.misfit("day, [ those who rest ], and a list for each team"));
            };
            at_most(plan.resting.len() + 1, LAST_DAY, "days").at_line(line.number)?;
            let (day, members) =
                (line.whole(*day)?, |list: &[u32]| list.iter().map(|&it| technician(it.into())).collect());
            plan.resting.push(Rest { day, technicians: members(resting) });
            for (team, number) in teams.iter().zip(1..) {
                positions.insert((day, number), plan.teams.len());
                plan.teams.push(Team::new(day, members(team), Vec::new()));
            }
            Ok(())
        })
    })?;
    text::read(&folder.join(FILES[0]), |source| {
        fields::lines(source)?.iter().try_for_each(|line| {
            let (&[id, day, start, team], []) = (&line.head[..], &line.lists[..]) else {
                return Err(line.misfit("job, day, start, team"));
            };
            let day = line.whole(day)?;
            let at = *positions.entry((day, team)).or_insert_with(|| {
                plan.teams.push(Team::new(day, Vec::new(), Vec::new()));
                plan.teams.len() - 1
            });
            plan.teams[at].jobs.push(Booking::new(job(id), start.clamp(i32::MIN.into(), i32::MAX.into()) as i32));
            Ok(())
        })
    })?;
    Ok(plan)
}

/// The name and contents of each file of a plan's folder.
///
/// # Errors
/// If the plan names an unknown job or technician, or a day that is out of range.
pub fn plan_files(instance: &Instance, plan: &Plan) -> Result<Vec<(&'static str, String)>> {
    let problem = instance.problem();
    let (jobs, staff) =
        (numbers(problem.jobs.iter().map(|it| &it.id)), numbers(problem.technicians.iter().map(|it| &it.id)));
    let (mut dates, mut days) = (BTreeSet::new(), BTreeMap::<u32, Vec<Vec<u32>>>::new());
    for team in &plan.teams {
        let teams = days.entry(within(team.day, 1..=LAST_DAY as u32)?).or_default();
        teams.push(
            team.technicians.iter().map(|id| Ok(staff[instance.technician_ids.find(id)?])).collect::<Result<_>>()?,
        );
        for booking in &team.jobs {
            dates.insert((jobs[instance.job_ids.find(&booking.job)?], team.day, booking.start, teams.len()));
        }
    }
    let teams = (1..=days.keys().max().copied().unwrap_or(0)).map(|day| {
        let teams = days.get(&day).map_or(&[][..], Vec::as_slice);
        let working: BTreeSet<_> = teams.iter().flatten().collect();
        let resting = list(staff.iter().filter(|it| !working.contains(it)));
        format!("{day} {resting}{}\n", teams.iter().map(|team| format!(" {}", list(team))).collect::<String>())
    });
    let dates = dates.iter().map(|(job, day, start, team)| format!("{job} {day} {start} {team}\n"));
    Ok(FILES.into_iter().zip([dates.collect(), teams.collect()]).collect())
}
