//! A fleet's map, timelines and tables.

use maud::{Markup, html};
use metaheur::Place;
use metaheur_pages::{section, table};
use metaheur_routing::fleet::{Activity, Event, Instance, RouteReport};

use super::roads::Shapes;
use super::text::{TITLES, summary};
use crate::map::{Map, Way};
use crate::timeline::{Bar, Lane, Timeline};
use crate::tours::{coordinates, positions};
use crate::{Checked, Html, Marks};

/// The colour of breaks and reloads.
const GREY: usize = 7;

pub(super) fn all(checked: &Checked<Instance>) -> Html {
    let marks = checked.marks();
    let routes = checked.report.routes.iter().map(|route| summary(checked, route));
    let unserved: Vec<_> = checked.unserved().into_iter().map(|cells| cells.map(String::from).to_vec()).collect();
    Html(html! {
        (map(checked, &marks))
        (timelines(checked, &marks))
        (section("Vehicles", "Fullest is the most on board, beside the capacity.", table(&TITLES, routes)))
        @if !unserved.is_empty() { (section("Left out", "", table(&["job", "rule", "reason"], unserved))) }
    })
}

fn broken(marks: &Marks, route: &RouteReport, event: &Event) -> Option<String> {
    marks.at([Place::Cell(route.route, event.stop?)])
}

pub(super) fn map(checked: &Checked<Instance>, marks: &Marks) -> Markup {
    let problem = checked.instance.problem();
    let routes = &checked.report.routes;
    let shapes = Shapes::of(checked);
    let way = |(route, colour)| Way { line: shapes.flat_line(route), ..way(checked, marks, route, colour) };
    let ways: Vec<_> = routes.iter().zip(0..).map(way).collect();
    let roads: Vec<_> = ways.iter().flat_map(|way| &way.line).copied().collect();
    let Some(map) = Map::framing(&coordinates(&problem.locations), &roads, 720.0) else {
        return section("Routes", "The places have no coordinates, so there is no map.", Markup::default());
    };
    let events = || routes.iter().flat_map(|route| route.events.iter().map(move |event| (route, event)));
    let depots = events()
        .filter(|(_, it)| !matches!(it.activity, Activity::Job(_) | Activity::Fetch(_)))
        .filter_map(|(_, it)| it.location);
    let depots: std::collections::BTreeSet<_> = depots.collect();
    let location = positions(problem.locations.iter().map(|it| &*it.id));
    let named = problem.jobs.iter().filter_map(|job| location(&job.location).zip(marks.named(&job.id)));
    let rings: Vec<_> =
        events().filter_map(|(route, it)| it.location.zip(broken(marks, route, it))).chain(named).collect();
    let dashes = if roads.is_empty() { ", and dashes lead from and to them" } else { "" };
    let caption = &format!("Squares are depots{dashes}. Grey places are not visited. Red marks a broken rule.");
    section("Routes", caption, html! { div.maps { (map.draw("", &ways, &Vec::from_iter(depots), &rings).0) } })
}

/// A route that does not end where it starts is drawn whole.
fn way<'a>(checked: &'a Checked<Instance>, marks: &Marks, route: &'a RouteReport, colour: usize) -> Way<'a> {
    let last = route.events.len() - 1;
    let home = route.events[0].location.filter(|&start| Some(start) == route.events[last].location);
    let events = if home.is_some() { &route.events[1..last] } else { &route.events[..] };
    let stops = events.iter().filter_map(|event| Some((event.location?, checked.activity(route, event).1))).collect();
    Way { name: &route.name, colour, home, stops, line: Vec::new(), broken: marks.at([Place::Row(route.route)]) }
}

fn timelines(checked: &Checked<Instance>, marks: &Marks) -> Markup {
    let minute = checked.instance.problem().minute();
    let time = |time: f64| time / minute.unwrap_or(1.0);
    let lane = |(route, colour): (&RouteReport, usize)| {
        let bar = |event: &Event| {
            let (what, id) = checked.activity(route, event);
            let is_job = matches!(event.activity, Activity::Job(_));
            Bar {
                span: [event.start, event.end].map(time),
                label: if id.is_empty() { what } else { id }.to_owned(),
                colour: if is_job { colour } else { GREY },
                arrival: Some(time(event.arrival)),
                window: event.window.filter(|_| is_job).map(|window| window.map(time)),
                broken: broken(marks, route, event),
            }
        };
        let last = route.events.len() - 1;
        Lane {
            label: route.name.clone(),
            span: Some([route.events[0].end, route.events[last].start].map(time)),
            bars: route.events[1..last].iter().map(bar).collect(),
            broken: marks.at([Place::Row(route.route)]),
        }
    };
    let lanes: Vec<_> = checked.report.routes.iter().zip(0..).map(lane).collect();
    let caption = "Boxes are jobs, or in grey breaks and reloads. Lines are travel, and hatching is waiting. A narrow window for \
                   a job's start hangs below it. Point at a box for its name and times.";
    section("Timelines", caption, Timeline::new(&lanes).clock(minute.is_some()).draw(&lanes).0)
}
