//! Duties and routes as pictures and rows.

mod rounds;
mod text;

use std::collections::BTreeMap;

use maud::{Markup, html};
use metaheur::{Place, Progress};
use metaheur_cleaning::{Instance, Minutes, Weekday};
use metaheur_pages::section;
use serde::Serialize;

use crate::grid::{self, Cell, Column, Grid, Line};
use crate::map::{Map, Way};
use crate::tours::positions;
use crate::{Checked, Html, Marks, Sheet, View, row, sheet};

/// What one floor shows on one day. Its rooms are numbered from 0.
#[derive(Default)]
struct Day<'a> {
    ways: Vec<Way<'a>>,
    rings: Vec<(usize, String)>,
}

impl Checked<'_, Instance> {
    /// The locations of each building's floors.
    fn floors(&self) -> BTreeMap<(&str, i32), Vec<usize>> {
        let problem = self.instance.problem();
        let mut floors = BTreeMap::<_, Vec<_>>::new();
        let building = positions(problem.buildings.iter().map(|it| &*it.id));
        for (at, room) in problem.locations.iter().enumerate() {
            let home = &problem.buildings[room.building.as_deref().and_then(&building).unwrap_or_default()];
            floors.entry((&*home.id, room.floor)).or_default().push(at);
        }
        floors
    }

    /// By floor and weekday. `homes` has each location's floor, and its number there.
    fn days<'a>(&'a self, homes: &[(usize, usize)], names: &'a [String]) -> BTreeMap<(usize, Weekday), Day<'a>> {
        let problem = self.instance.problem();
        let marks = self.marks();
        let mut days = BTreeMap::<_, Day>::new();
        let employee = positions(problem.employees.iter().map(|it| &*it.id));
        for itinerary in &self.report.itineraries {
            let at = itinerary.route;
            let route = &self.plan.routes[itinerary.route];
            let colour = route.employees.first().and_then(|id| employee(id)).unwrap_or_default();
            for stretch in itinerary.stops.chunk_by(|a, b| homes[a.location].0 == homes[b.location].0) {
                let day = days.entry((homes[stretch[0].location].0, route.day)).or_default();
                let mut stops: Vec<_> = stretch.iter().map(|stop| (homes[stop.location].1, "")).collect();
                stops.dedup();
                day.ways.push(Way {
                    line: Vec::new(),
                    name: &names[at],
                    colour,
                    home: None,
                    stops,
                    broken: marks.at([Place::Row(at)]),
                });
                day.rings.extend(
                    stretch
                        .iter()
                        .filter_map(|it| Some((homes[it.location].1, marks.at([Place::Cell(at, it.visit)])?))),
                );
            }
        }
        for (room, &(floor, number)) in problem.locations.iter().zip(homes) {
            for day in Weekday::ALL {
                let Some(note) = marks.at_during([Place::named(&room.id)], day as usize) else { continue };
                days.entry((floor, day)).or_default().rings.push((number, note));
            }
        }
        days
    }

    fn floor_plans(&self) -> Markup {
        let rooms = &self.instance.problem().locations;
        let floors = self.floors();
        let mut homes = vec![(0, 0); rooms.len()];
        for (floor, members) in floors.values().enumerate() {
            members.iter().enumerate().for_each(|(number, &room)| homes[room] = (floor, number));
        }
        let routes = self.plan.routes.iter().zip(1..);
        let names: Vec<_> = routes.map(|(it, number)| format!("route {number}: {}", it.employees.join(", "))).collect();
        let days = self.days(&homes, &names);
        let body = html! { @for (floor, ((building, level), members)) in floors.iter().enumerate() {
            @let points: Vec<_> = members.iter().map(|&it| [rooms[it].x.to_f64(), rooms[it].y.to_f64()]).collect();
            @let elevators: Vec<_> = (0..members.len()).filter(|&at| rooms[members[at]].elevator).collect();
            @if let Some(map) = Map::new(&points, 280.0) {
                h3 { (building) ", floor " (level) }
                div.maps { @for ((_, name), day) in days.range((floor, Weekday::Mon)..=(floor, Weekday::Sun)) {
                    (map.draw(&name.to_string(), &day.ways, &elevators, &day.rings).0)
                } }
            }
        } };
        let caption = "A route has the colour of its first week's employee. Squares are elevators, and grey rooms are not \
                       cleaned that day. Red marks a broken rule.";
        section("Floors", caption, body)
    }

    fn duty(&self, employee: usize, day: usize) -> Option<String> {
        self.report.workloads[employee].duties.get(&(day + 1)).map(|[from, to]| format!("{from:.5}–{to:.5}"))
    }

    fn roster(&self, week: usize, marks: &Marks) -> Grid {
        let line = |(at, employee): (usize, &metaheur_cleaning::Employee)| {
            let cell = |day: usize| {
                let cell = self.duty(at, day).map_or_else(Cell::default, |duty| Cell::coloured(duty, at));
                cell.broken(marks.named(&format!("{} on day {}", employee.id, day + 1)))
            };
            Line {
                label: Cell::new(&employee.id).broken(marks.named(&format!("{} in week {}", employee.id, week + 1))),
                cells: (7 * week..7 * week + 7).map(cell).collect(),
                totals: vec![format!("{:.1}", self.report.workloads[at].weeks[week].to_f64() / 60.0)],
            }
        };
        Grid {
            corners: vec![format!("Week {}", week + 1)],
            columns: Weekday::ALL
                .map(|day| Column { titles: [day.to_string(), String::new()], shaded: day > Weekday::Fri })
                .into(),
            totals: vec!["hours"],
            lines: self.instance.problem().employees.iter().enumerate().map(line).collect(),
            cover: Vec::new(),
        }
    }
}

impl View for Instance {
    const TITLE: &'static str = "Cleaning";
    const FURTHER_SHEETS: &'static [&'static str] = &["Grid"];

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Working time {} minutes.", checked.report.working_time)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match progress.best.0 {
            [0, time] => format!("{:.1} minutes", time as f64 / 1000.0),
            [unplaced, _] => format!("{unplaced} visits have no place yet"),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let marks = checked.marks();
        let rosters =
            html! { @for week in 0..checked.instance.problem().weeks { (checked.roster(week, &marks).draw().0) } };
        Html(
            html! { (section("Duty roster", grid::CAPTION, rosters)) (checked.floor_plans()) (rounds::draw(checked, &marks)) },
        )
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let (problem, weeks) = (checked.instance.problem(), checked.instance.problem().weeks);
        let visits = checked.report.itineraries.iter().flat_map(|itinerary| {
            let route = &checked.plan.routes[itinerary.route];
            itinerary.stops.iter().map(move |stop| {
                let room = &problem.locations[stop.location];
                let staff = (0..weeks).map(|it| route.employees.get(it).into());
                let what = row![
                    route.day.to_string(),
                    itinerary.route + 1,
                    &room.id,
                    f64::from(room.floor),
                    &room.tasks[stop.subject].id
                ];
                what.into_iter().chain(row![Minutes(stop.start), Minutes(stop.end)]).chain(staff).collect()
            })
        });
        let headings = row!["day", "route", "room", "floor", "task", "start", "end"].into_iter();
        let headings = headings.chain((1..=weeks).map(|week| format!("employee in week {week}").into()));
        let days = (0..7 * weeks).map(|day| format!("{:.3} {}", Weekday::ALL[day % 7], day / 7 + 1).into());
        let duties = problem.employees.iter().enumerate().map(|(at, employee)| {
            let duties = (0..7 * weeks).map(|day| sheet::Cell::from(checked.duty(at, day)));
            row![&employee.id].into_iter().chain(duties).collect()
        });
        vec![
            Sheet::new("Visits", headings.collect(), visits),
            Sheet::new(Self::FURTHER_SHEETS[0], row!["employee"].into_iter().chain(days).collect(), duties),
        ]
    }
}
