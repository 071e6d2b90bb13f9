//! The third step: Algorithm 7.

use std::cmp::Reverse;

use metaheur::{Context, Reversible, Rng};
use metaheur_routing::days;

use super::schedule::Day;
use crate::search::{Duty, Model, NOBODY, Week};

/// Interchanges that are tried for each employee and week, while a duty has nobody.
const TRIES: usize = 3000;

/// For each day, the lengths of duty that the staff of the leanest week could take. Each employee's hours are spread
/// evenly over the days that lack most.
pub(super) fn targets(model: &Model, patterns: &[u8], rng: &mut Rng) -> [Vec<i32>; 7] {
    let (mut demand, mut supply, mut targets) = ([1.0; 7], [0.0; 7], <[Vec<i32>; 7]>::default());
    for (room, &set) in model.rooms.iter().zip(patterns) {
        days(set).for_each(|day| {
            demand[day] += room.tasks.clone().map(|task| f64::from(model.duration(task, day))).sum::<f64>()
        });
    }
    let presence =
        |&week: &usize| model.contracts.iter().map(|it| it.available[week].count_ones().min(it.days)).sum::<u32>();
    let (week, mut staff) =
        ((0..model.weeks).min_by_key(presence).unwrap_or(0), model.contracts.iter().collect::<Vec<_>>());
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
pub(super) fn schedule(week: &mut Week, days: Vec<Day>, cx: &mut Context) {
    let (model, mut used) = (week.model, Vec::new());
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
        local_search(week, number, vacant, cx);
    }
    for index in used {
        if week.duties[index].crew.contains(&NOBODY) {
            week.splice(index, 1..week.duties[index].stops.len() - 1, &[]);
        }
    }
    week.take_stock();
}

/// Best fit: each route, by its start, joins the duty with the most tasks that it can follow. The longest come first.
fn duties(Day { model, mut routes }: Day) -> Vec<Duty> {
    routes.retain(|route| route.0.is_used());
    routes.sort_by_key(|route| route.0.span.first_begin());
    let mut duties: Vec<(Duty, i32)> = Vec::new();
    for (route, limit) in routes {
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
fn local_search(week: &mut Week, number: usize, mut vacant: Vec<usize>, cx: &mut Context) {
    let staff = week.model.contracts.len();
    for count in 0..TRIES * staff {
        if count % 1024 == 0 && cx.is_overdue() {
            return;
        }
        let rng = cx.rng();
        let [at, one, other, first, second] = rng.below_each([vacant.len(), staff, staff, 7, 7]);
        let (Some(&index), on) =
            (vacant.get(at), |week: &Week, employee, day| week.roster.duty_on(employee, 7 * number + day))
        else {
            return;
        };
        let given = on(week, one, first);
        let duties = [given, on(week, other, first).or(on(week, other, second))];
        if one != other && week.trade(number, [one, other], duties) {
            week.commit()
        } else {
            week.rollback()
        }
        let instead = on(week, one, week.duties[index].day).or(on(week, one, second));
        let is_easier = |other: usize| {
            f64::from(week.duties[other].span.length() - week.duties[index].span.length()) < 2e4 * rng.exponential()
        };
        let instead = instead.filter(|_| !week.suits(one, number, week.duties[index].day, week.duties[index].span));
        if instead.is_none_or(is_easier) && hire(week, number, one, index, instead) {
            vacant.swap_remove(at);
            vacant.extend(instead);
        }
    }
}
