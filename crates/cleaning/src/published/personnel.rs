//! The third step: Algorithm 7.

use std::cmp::Reverse;

use metaheur::{Context, Reversible, Rng};
use metaheur_routing::days;

use super::day::{Day, Route};
use crate::search::{Duty, Model, NOBODY, Week};

/// Interchanges that are tried for each employee and week, while a duty has nobody.
const TRIES: usize = 3000;
/// By how much longer, on average, a duty may be that is left vacant in place of another.
const SETBACK: f64 = 20_000.0;

/// A move between two employees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interchange {
    /// Of all their duties in a week, if their weekly hours differ.
    Weeks,
    /// Of one day's.
    Day,
}

impl Interchange {
    pub(super) const ALL: [Self; 2] = [Self::Weeks, Self::Day];

    pub(super) fn name(self) -> &'static str {
        ["SwapWeeks", "SwapDay"][self as usize]
    }
}

/// For each day, the lengths of duty that the staff of the leanest week could take. Each employee's hours are spread
/// evenly over the days that lack most.
pub(super) fn targets(model: &Model, patterns: &[u8], rng: &mut Rng) -> [Vec<i32>; 7] {
    let mut demand = [1.0; 7];
    let mut supply = [0.0; 7];
    let mut targets = <[Vec<i32>; 7]>::default();
    for (room, &set) in model.rooms.iter().zip(patterns) {
        days(set).for_each(|day| {
            demand[day] += room.tasks.clone().map(|task| f64::from(model.duration(task, day))).sum::<f64>()
        });
    }
    let presence =
        |&week: &usize| model.contracts.iter().map(|it| it.available[week].count_ones().min(it.days)).sum::<u32>();
    let week = (0..model.weeks).min_by_key(presence).unwrap_or(0);
    let mut staff: Vec<_> = model.contracts.iter().collect();
    rng.shuffle(&mut staff);
    staff.sort_by_key(|contract| contract.available[week].count_ones());
    for contract in staff {
        let mut open: Vec<_> = days(contract.available[week]).collect();
        open.sort_by(|&a, &b| (supply[a] / demand[a]).total_cmp(&(supply[b] / demand[b])));
        open.truncate(contract.days as usize);
        for &day in &open {
            let target = contract.daily.min(contract.weekly / open.len() as i32);
            supply[day] += f64::from(target);
            targets[day].push(target);
        }
    }
    targets
}

/// Puts the routes into the week as duties with staff. Those that find nobody are left out.
pub(super) fn schedule(week: &mut Week, days: Vec<Day>, interchanges: &[Interchange], cx: &mut Context) {
    let model = week.model;
    let mut used = Vec::new();
    for (day, routes) in days.into_iter().enumerate() {
        for (duty, index) in duties(routes).into_iter().zip(week.duties_on(day)) {
            week.change(index, 1..1, &duty.sites().collect::<Vec<_>>());
            used.push(index);
        }
    }
    week.commit();
    used.sort_by_key(|&index| Reverse(week.duties[index].span.length()));
    let mut staff: Vec<_> = (0..model.contracts.len()).collect();
    staff.sort_by_key(|&employee| Reverse(model.contracts[employee].weekly));
    for number in 0..model.weeks {
        let mut vacant = used.clone();
        vacant.retain(|&index| !staff.iter().any(|&employee| hire(week, number, employee, index, None)));
        local_search(week, number, vacant, interchanges, cx);
    }
    for index in used {
        if week.duties[index].crew.contains(&NOBODY) {
            week.splice(index, 1..week.duties[index].stops.len() - 1, &[]);
        }
    }
    week.take_stock();
}

/// Best fit: each route, by its start, joins the duty with the most tasks that it can follow. The longest come first.
fn duties(Day { model, mut routes, .. }: Day) -> Vec<Duty> {
    routes.retain(|route| route.duty.is_used());
    routes.sort_by_key(|route| route.duty.span.first_begin());
    let mut duties: Vec<(Duty, i32)> = Vec::new();
    for Route { duty: route, limit, .. } in routes {
        let sites: Vec<_> = route.stops[..route.stops.len() - 1].iter().map(|stop| stop.site).collect();
        let joined =
            duties.iter().enumerate().filter(|it| it.1.0.stops[0].site == sites[0]).filter_map(|(at, (duty, most))| {
                let limit = limit.max(*most);
                // Most are too long together, which is far quicker told than tried.
                if duty.span.length() + route.span.length() > limit {
                    return None;
                }
                let (mut longer, end) = (duty.clone(), duty.stops.len() - 1);
                (longer.splice(model, end..end, &sites) && longer.span.length() <= limit).then_some((at, longer))
            });
        match joined.max_by_key(|it| it.1.stops.len()) {
            Some((at, longer)) => duties[at] = (longer, limit.max(duties[at].1)),
            None => duties.push((route, limit)),
        }
    }
    duties.sort_by_key(|duty| Reverse(duty.0.span.length()));
    duties.into_iter().map(|duty| duty.0).collect()
}

/// Gives an employee a vacant duty, perhaps in place of another.
fn hire(week: &mut Week, number: usize, employee: usize, index: usize, instead: Option<usize>) -> bool {
    instead.into_iter().for_each(|other| week.assign(other, number, NOBODY));
    let hired = week.trade(number, [employee; 2], [Some(index), None]);
    if hired {
        week.commit()
    } else {
        week.rollback()
    }
    hired
}

/// Interchanges leave the working time as it is, so what they can improve is the time that has nobody.
fn local_search(
    week: &mut Week,
    number: usize,
    mut vacant: Vec<usize>,
    interchanges: &[Interchange],
    cx: &mut Context,
) {
    let contracts = &week.model.contracts;
    for count in 0..TRIES * contracts.len() {
        if vacant.is_empty() || count % 1024 == 0 && cx.is_overdue() {
            return;
        }
        let [at, one, other] = cx.rng().below_each([vacant.len(), contracts.len(), contracts.len()]);
        if interchanges.contains(&Interchange::Weeks) && contracts[one].weekly != contracts[other].weekly {
            let is_staffed = swap_weeks(week, number, [one, other]) && hire(week, number, one, vacant[at], None);
            week.rollback();
            cx.count_moves(Interchange::Weeks.name(), 1, is_staffed.into());
            if is_staffed {
                vacant.swap_remove(at);
                continue;
            }
        }
        if interchanges.contains(&Interchange::Day) && one != other {
            let is_made = swap_day(week, number, [one, other], cx.rng());
            cx.count_moves(Interchange::Day.name(), 1, is_made.into());
        }
        if let Some(instead) = take_vacant(week, number, one, vacant[at], cx.rng()) {
            vacant.swap_remove(at);
            vacant.extend(instead);
        }
    }
}

fn duty_on(week: &Week, number: usize, employee: usize, day: usize) -> Option<usize> {
    week.roster.duty_on(employee, 7 * number + day)
}

/// Returns false if it must be undone. It is not kept yet.
fn swap_weeks(week: &mut Week, number: usize, pair: [usize; 2]) -> bool {
    let fits = |giver: usize, taker: usize| week.roster.sheet(giver, number).load <= week.model.contracts[taker].weekly;
    if !fits(pair[0], pair[1]) || !fits(pair[1], pair[0]) {
        return false;
    }
    let duties: [_; 7] = std::array::from_fn(|day| pair.map(|employee| duty_on(week, number, employee, day)));
    duties.iter().flatten().flatten().for_each(|&index| week.assign(index, number, NOBODY));
    duties.into_iter().all(|duties| week.trade(number, pair, duties))
}

/// Where the second has no duty on the day that is drawn, one of another day may come back.
fn swap_day(week: &mut Week, number: usize, [one, other]: [usize; 2], rng: &mut Rng) -> bool {
    let [day, other_day] = rng.below_each([7, 7]);
    let given = duty_on(week, number, one, day);
    let back = duty_on(week, number, other, day).or(duty_on(week, number, other, other_day));
    let is_made = given.or(back).is_some() && week.trade(number, [one, other], [given, back]);
    if is_made {
        week.commit();
    } else {
        week.rollback();
    }
    is_made
}

/// Gives an employee a vacant duty, if need be in place of one that is easier to staff. Returns that one.
fn take_vacant(week: &mut Week, number: usize, employee: usize, index: usize, rng: &mut Rng) -> Option<Option<usize>> {
    let Duty { day, span, .. } = week.duties[index];
    let instead = duty_on(week, number, employee, day).or(duty_on(week, number, employee, rng.below(7)));
    let instead = instead.filter(|_| !week.suits(employee, number, day, span));
    let is_easier =
        |other: usize| f64::from(week.duties[other].span.length() - span.length()) < SETBACK * rng.exponential();
    (instead.is_none_or(is_easier) && hire(week, number, employee, index, instead)).then_some(instead)
}

#[cfg(test)]
mod tests {
    use metaheur::Budget;
    use metaheur_files::Weekday;

    use super::*;
    use crate::{Building, Employee, Instance, Location, Problem, Task};

    /// The first employee has the hours for Monday's vacant duty, and only the second is free then.
    #[test]
    fn each_interchange_staffs_a_vacant_duty() {
        let mut problem = Problem::new(10, Building::new("main", "store"));
        let room = |id, day, minutes: i32| Location {
            patterns: Some(vec![vec![day]]),
            ..Location::new(id, 0, 0, 0).cleaned(1, [Task::new("full", minutes)])
        };
        let employee = |id, minutes: i32| Employee { max_weekly_time: Some(minutes.into()), ..Employee::new(id) };
        let rooms = [room("a", Weekday::ALL[0], 60), room("b", Weekday::ALL[1], 90), room("c", Weekday::ALL[0], 80)];
        problem.locations = rooms.into_iter().chain([Location::new("store", 0, 0, 0)]).collect();
        problem.employees = vec![employee("long", 200), employee("short", 100)];
        let instance = Instance::new(problem).unwrap();
        let model = Model::new(&instance);
        for interchange in Interchange::ALL {
            let mut week = Week::empty(&model);
            for (index, task) in [(0, 0), (2, 1), (1, 2)] {
                assert!(week.change(index, 1..1, &[task]));
            }
            assert!(hire(&mut week, 0, 0, 0, None) && hire(&mut week, 0, 1, 2, None));
            let made = (0..20).filter(|&seed| {
                let mut week = week.clone();
                let cx = &mut Context::new(seed, Budget::new());
                local_search(&mut week, 0, vec![1], &[interchange], cx);
                let is_staffed = week.duties[..3].iter().all(|duty| duty.crew != [NOBODY]);
                is_staffed && cx.statistics().kinds().iter().any(|it| it.kind == interchange.name() && it.applied > 0)
            });
            assert!(made.count() > 0, "{interchange:?}");
        }
    }
}
