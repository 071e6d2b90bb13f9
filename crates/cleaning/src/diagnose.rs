//! Proofs by counting that no valid plan exists.

use metaheur::Violation;
use metaheur_files::{Minutes, Weekday};
use metaheur_routing::days;

use crate::search::{Model, minutes};

/// The tasks that are named at most.
const NAMED: usize = 20;

/// Reasons why no valid plan exists. There may be none though no plan exists.
pub(crate) fn conflicts(model: &Model) -> Vec<Violation> {
    let short = (0..model.weeks).find_map(|week| too_few_hours(model, week));
    let rooms =
        (0..model.rooms.len()).filter(|_| !model.contracts.is_empty()).filter_map(|room| out_of_reach(model, room));
    rooms.take(NAMED).chain(short).collect()
}

/// A room of which every pattern has a day on which some task fits no route.
fn out_of_reach(model: &Model, room: usize) -> Option<Violation> {
    let (instance, problem, room) = (model.instance, model.instance.problem(), &model.rooms[room]);
    let (location, building) = (&problem.locations[room.location], instance.buildings[room.location]);
    // Legs are rounded, so a way by many stops can gain a little; but each stop takes time too.
    let walk = (instance.layout.at_least(instance.bases[building], room.location) - 1).max(0);
    let longest = model.longest_duty.min(model.longest_route);
    let fault = |task: u32, day: usize| {
        let (site, base, work) = (model.site(task), model.site(model.base(building)), model.duration(task, day));
        let id = format!("{}/{}", location.id, location.tasks[(task - room.tasks.start) as usize].id);
        if site.ready.max(base.ready + walk) > site.due.min(base.due - walk - work) {
            let [open, close] = [base.ready, base.due].map(|time| Minutes(minutes(time)));
            return Some(format!("no route can start {id} within its window, between {open} and {close}"));
        }
        let needed = minutes(work + 2 * walk);
        (work + 2 * walk > longest)
            .then(|| format!("{id} takes {needed} minutes with its walk, and no route may pass {}", minutes(longest)))
    };
    let mut faults =
        room.patterns.iter().map(|&set| days(set).find_map(|day| room.tasks.clone().find_map(|task| fault(task, day))));
    let first = faults.next()??;
    faults.all(|fault| fault.is_some()).then(|| Violation::new("unreachable", first))
}

/// The cleaning of the whole week, or of one day, against the time that the contracts leave for it.
fn too_few_hours(model: &Model, week: usize) -> Option<Violation> {
    let spans = [0b111_1111].into_iter().chain((0..7).map(|day| 1 << day));
    spans.into_iter().find_map(|span: u8| {
        let least = |room: &crate::search::Room| {
            let on = |day| room.tasks.clone().map(|task| i64::from(model.duration(task, day))).sum::<i64>();
            room.patterns.iter().map(|&set| days(set & span).map(on).sum::<i64>()).min().unwrap_or(0)
        };
        let offered = model.contracts.iter().map(|contract| {
            let days = (contract.available[week] & span).count_ones().min(contract.days);
            (i64::from(days) * i64::from(contract.daily)).min(contract.weekly.into())
        });
        let [needed, offered] = [model.rooms.iter().map(least).sum::<i64>(), offered.sum()];
        let when = if span.count_ones() > 1 {
            "in".to_owned()
        } else {
            format!("on {} of", Weekday::ALL[span.trailing_zeros() as usize])
        };
        let hours = |time: i64| format!("{:.1}", time as f64 / 60_000.0);
        let text = || {
            format!(
                "{when} week {}, cleaning alone takes {} hours, and the staff may work {}",
                week + 1,
                hours(needed),
                hours(offered)
            )
        };
        (needed > offered).then(|| Violation::new("too-few-hours", text()))
    })
}
