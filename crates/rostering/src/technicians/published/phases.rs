//! Section 5: the critical-path and packing phases, over insertions and swaps. No move makes a priority end later.

use metaheur::{Context, Improve, Rng, Solution};

use crate::technicians::search::schedule::Schedule;
use crate::technicians::search::{self, Inserter, with_schedule};

/// In the waste of a team, a member's time counts as much as this many of the requirements that he meets.
const TIME_WEIGHT: i32 = 10;

/// One phase of a round of the local search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// 5.1: for each priority, moves the jobs that hold up its end to earlier times.
    CriticalPath,
    /// 5.2: moves each job to where teams waste less skill and time.
    Packing,
}

impl Phase {
    fn run<const W: usize>(self, schedule: &mut Schedule<W>, cx: &mut Context) {
        let inserter = &mut Inserter::default();
        if self == Self::Packing {
            return pack(schedule, inserter, cx);
        }
        for group in 0..schedule.model.weights.len() {
            for _ in 0..schedule.model.tasks.len() {
                if cx.should_stop() || !shorten(schedule, inserter, group, cx.rng()) {
                    break;
                }
            }
        }
    }
}

impl Improve<search::Schedule<'_>> for Phase {
    fn improve(&mut self, schedule: &mut search::Schedule, cx: &mut Context) -> bool {
        let before = schedule.cost();
        with_schedule!(&mut schedule.0, schedule => self.run(schedule, cx));
        schedule.cost() < before
    }
}

/// The job that gives a group's end. The last group's is the last of all.
pub(super) fn last_of<const W: usize>(schedule: &Schedule<W>, group: usize) -> Option<u16> {
    let model = schedule.model;
    let own = model.jobs().filter(|&job| group == model.weights.len() - 1 || model.task(job).group == group);
    own.filter_map(|job| Some((schedule.end(job)?, job))).max().map(|last| last.1)
}

/// The teams of a day that might take a job, and a new one.
pub(super) fn teams_for<const W: usize>(schedule: &Schedule<W>, job: u16, day: usize) -> Vec<Option<u16>> {
    let (task, today) = (schedule.model.task(job), &schedule.days[day]);
    let open = today.teams.iter().zip(0..).filter(|(team, _)| {
        team.size > 0
            && team.load + task.duration <= schedule.model.length
            && team.have.deficit(&task.need) <= today.free
    });
    open.map(|it| Some(it.1)).chain((today.free >= task.size).then_some(None)).collect()
}

fn place_of<const W: usize>(schedule: &Schedule<W>, job: u16) -> Option<(usize, u16)> {
    let day = (schedule.start(job)? / schedule.model.length) as usize;
    schedule.days[day].slots.iter().find(|slot| slot.job == job).map(|slot| (day, slot.team))
}

/// Whether a team might have the time and the skills for a job from another place, in exchange for one of its own.
fn could_swap<const W: usize>(
    schedule: &Schedule<W>,
    (place, from): ((usize, u16), (usize, u16)),
    [going, coming]: [u16; 2],
) -> bool {
    let model = schedule.model;
    let day = &schedule.days[place.0];
    let team = &day.teams[usize::from(place.1)];
    let has_time = team.load - model.task(going).duration + model.task(coming).duration <= model.length;
    // On one day, the other team may let people go.
    place == from || has_time && (place.0 == from.0 || team.have.deficit(&model.task(coming).need) <= day.free)
}

/// Makes the first insertion or swap of a job that `is_better` agrees to. It is told the other job of a swap.
fn first_move<const W: usize>(
    schedule: &mut Schedule<W>,
    inserter: &mut Inserter,
    (job, last_day): (u16, usize),
    dues: &[i32],
    is_better: impl Fn(&Schedule<W>, Option<u16>) -> bool,
    rng: &mut Rng,
) -> bool {
    let Some(home) = place_of(schedule, job) else { return false };
    let days = Inserter::days(schedule, job, dues).take_while(|&day| day <= last_day);
    let insertions =
        days.clone().flat_map(|day| teams_for(schedule, job, day).into_iter().map(move |team| (day, team, None)));
    let others = days.flat_map(|day| schedule.days[day].slots.iter().map(move |slot| ((day, slot.team), slot.job)));
    let swaps = others.filter(|&(place, other)| {
        other != job
            && could_swap(schedule, (place, home), [other, job])
            && could_swap(schedule, (home, place), [job, other])
    });
    let moves: Vec<_> = insertions.chain(swaps.map(|((day, team), other)| (day, Some(team), Some(other)))).collect();
    moves.into_iter().any(|(day, team, other)| {
        [Some(job), other].into_iter().flatten().for_each(|it| schedule.remove(it, rng));
        let mut put = |job, day: usize, team: Option<u16>| {
            let team = team.filter(|&team| schedule.days[day].teams[usize::from(team)].size > 0);
            inserter.put(schedule, job, (day, team), dues, false, rng)
        };
        let made = put(job, day, team)
            && other.is_none_or(|other| put(other, home.0, Some(home.1)))
            && is_better(schedule, other);
        if made {
            schedule.keep()
        } else {
            schedule.undo()
        }
        made
    })
}

/// Moves a job of a group's critical path to an earlier time, the first of the path if it can.
fn shorten<const W: usize>(schedule: &mut Schedule<W>, inserter: &mut Inserter, group: usize, rng: &mut Rng) -> bool {
    let (model, dues) = (schedule.model, schedule.dues(&schedule.ends()));
    let holds_up = |&job: &u16| {
        let ((day, team), start) = (place_of(schedule, job)?, schedule.start(job)?);
        let mates = schedule.days[day].slots.iter().filter(|slot| slot.team == team).map(|slot| slot.job);
        let earlier = model.task(job).before.iter().copied().chain(mates);
        earlier
            .into_iter()
            .find(|&it| schedule.end(it).is_some_and(|end| model.next_start(end, model.task(job).duration) == start))
    };
    let path: Vec<_> = std::iter::successors(last_of(schedule, group), holds_up).collect();
    let moved = path.into_iter().rev().any(|job| {
        let (start, end) = (schedule.start(job), schedule.end(job));
        let is_better = |it: &Schedule<W>, other: Option<u16>| {
            it.start(job) < start
                && other.is_none_or(|other| it.end(other) < end || dues[usize::from(other)] > dues[usize::from(job)])
        };
        first_move(schedule, inserter, (job, (start.unwrap_or(0) / model.length) as usize), &dues, is_better, rng)
    });
    schedule.compact();
    schedule.keep();
    moved
}

/// Lowers the waste of skill and time. A team's idle time counts half, since another job may yet fill it.
fn pack<const W: usize>(schedule: &mut Schedule<W>, inserter: &mut Inserter, cx: &mut Context) {
    let (model, dues) = (schedule.model, schedule.dues(&schedule.ends()));
    let is_better = |schedule: &Schedule<W>, _| {
        let wastes = schedule.days.changes().flat_map(|(_, was, is)| [(was, -1), (is, 1)]).flat_map(|(day, sign)| {
            let members = day
                .team_of
                .iter()
                .zip(&model.staff.richness)
                .filter_map(|(&team, skills)| Some((day.teams.get(usize::from(team))?, skills)));
            members
                .map(move |(team, skills)| sign * i64::from(TIME_WEIGHT + skills) * i64::from(model.length + team.load))
        });
        wastes.sum::<i64>() < 0
    };
    for job in model.jobs() {
        if !cx.should_stop() {
            first_move(schedule, inserter, (job, model.days), &dues, is_better, cx.rng());
        }
    }
}
