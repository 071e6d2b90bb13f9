//! One file to print: the overview, and a page for each driver.

use maud::{Markup, html};
use metaheur::Place;
use metaheur_pages::{document, list};
use metaheur_routing::fleet::{Activity, Instance, RouteReport};

use super::rows::numbers;
use crate::map::{Map, Way};
use crate::problems::fleet::pictures;
use crate::problems::fleet::roads::Shapes;
use crate::rows::table;
use crate::tours::coordinates;
use crate::{Checked, Marks};

/// The pixels of a printed page below the headings, and those of a row, of which some have two lines.
const PAGE: f64 = 840.0;
const ROW: f64 = 23.0;

/// An HTML file that loads nothing. Each driver's part starts a new sheet of paper.
pub(super) fn pages(checked: &Checked<Instance>) -> String {
    let problem = checked.instance.problem();
    let marks = checked.marks();
    let shapes = Shapes::of(checked);
    let points = coordinates(&problem.locations);
    let changed =
        checked.plan.replanned.map(|it| format!("Changed at {}.", checked.rough_time(it.at.0.to_f64()).text()));
    let body = html! {
        div.handout {
            @if let Some(changed) = &changed { p { (changed) } }
            (list("Rules broken", checked.report.violations.iter().map(ToString::to_string)))
            (table(checked.overview(), |_| ""))
            @if !checked.report.unserved.is_empty() { (table(checked.left_out(), |_| "")) }
            @if !points.is_empty() { (pictures::map(checked, &marks)) }
        }
        @for (route, colour) in checked.report.routes.iter().zip(0..) {
            section.handout.driver {
                h2 { (route.name) }
                p { (problem.name) " " (changed.as_deref().unwrap_or_default()) " " (problem.vehicles[route.vehicle].note) }
                (list("Rules broken", broken(&marks, route)))
                (table(checked.day(route), |at| row_class(route, at)))
                (map(route, colour, &points, shapes.flat_line(route)))
            }
        }
    };
    document(if problem.name.is_empty() { "The day's routes" } else { &problem.name }, body)
}

fn broken(marks: &Marks, route: &RouteReport) -> Option<String> {
    let stops = route.events.iter().filter_map(|event| Some(Place::Cell(route.route, event.stop?)));
    marks.at(stops.chain([Place::Row(route.route)]))
}

fn row_class(route: &RouteReport, at: usize) -> &'static str {
    match route.events[at].activity {
        _ if at < route.done => "done",
        Activity::Job(_) => "",
        _ => "other",
    }
}

/// Of one route alone, with its jobs by their numbers.
fn map(route: &RouteReport, colour: usize, points: &[[f64; 2]], line: Vec<[f64; 2]>) -> Markup {
    let placed = route.events.iter().zip(numbers(route)).filter_map(|(event, number)| {
        Some((*points.get(event.location?)?, number.map(|it| it.to_string()).unwrap_or_default(), event.activity))
    });
    let placed: Vec<_> = placed.collect();
    let side = (PAGE - ROW * route.events.len() as f64).min(380.0);
    // Where the table leaves too little room, the map gets the next page.
    let side = if side < 200.0 { 600.0 } else { side };
    let Some(map) = Map::framing(&placed.iter().map(|it| it.0).collect::<Vec<_>>(), &line, side) else {
        return Markup::default();
    };
    let is_depot = |&at: &usize| !matches!(placed[at].2, Activity::Job(_) | Activity::Fetch(_));
    let way = Way { colour, line, ..Way::new(&route.name, placed.iter().map(|it| &*it.1).enumerate()) };
    map.draw("", &[way], &(0..placed.len()).filter(is_depot).collect::<Vec<_>>(), &[]).0
}
