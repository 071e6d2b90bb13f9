//! Each employee's rooms in order, with their times.

use std::collections::BTreeMap;

use maud::{Markup, html};
use metaheur::Place;
use metaheur_cleaning::{Instance, Minutes};
use metaheur_pages::section;
use metaheur_routing::Itinerary;

use crate::tours::positions;
use crate::{Checked, Marks};

pub(super) fn draw(checked: &Checked<Instance>, marks: &Marks) -> Markup {
    let problem = checked.instance.problem();
    let employee = positions(problem.employees.iter().map(|it| &*it.id));
    // By employee, day, departure and itinerary: the weeks in which it is hers.
    let mut rounds = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
    for (at, itinerary) in checked.report.itineraries.iter().enumerate() {
        let route = &checked.plan.routes[itinerary.route];
        for (id, week) in route.employees.iter().zip(1..=problem.weeks) {
            let Some(who) = employee(id) else { continue };
            rounds.entry(who).or_default().entry((route.day, itinerary.leave, at)).or_default().push(week.to_string());
        }
    }
    let body = html! { @for (&who, rounds) in &rounds {
        h3 { (problem.employees[who].id) }
        @for (&(day, _, at), weeks) in rounds { p.round {
            b { (day) @if weeks.len() < problem.weeks { " of week " (weeks.join(", ")) } }
            (rooms(checked, marks, &checked.report.itineraries[at]))
        } }
    } };
    section("Rooms of each employee", "A line is one route, with the time at which each room is begun.", body)
}

fn rooms(checked: &Checked<Instance>, marks: &Marks, itinerary: &Itinerary) -> Markup {
    let rooms = &checked.instance.problem().locations;
    html! { @for tasks in itinerary.stops.chunk_by(|a, b| a.location == b.location) {
        @let visit = format!("{:.5} {}", Minutes(tasks[0].start), rooms[tasks[0].location].id);
        " · "
        @match marks.at(tasks.iter().map(|task| Place::Cell(itinerary.route, task.visit))) {
            Some(note) => span.broken title=(note) { (visit) },
            None => (visit),
        }
    } }
}
