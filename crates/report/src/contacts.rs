//! The contact graphs of several schedules, side by side.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use maud::{Markup, html};
use metaheur_pages::{colour, document, section, table};
use metaheur_rostering::cohorts::contacts::{Contacts, Graph};

/// The most edges that are drawn in one graph, and in one page.
const EDGES: usize = 5000;
const ALL_EDGES: usize = 100_000;
/// The most employees whose names are written.
const NAMED: usize = 40;
/// A picture's width, and the radius of the circle on which the employees stand.
const SIZE: f64 = 260.0;
const RADIUS: f64 = 90.0;

/// A row for each sector and one for the mean: its name, and its risk under each schedule.
#[doc(hidden)]
pub fn risks(schedules: &[(String, Contacts)]) -> Vec<Vec<String>> {
    let row = |name: &str, risk: &dyn Fn(&Contacts) -> Option<f64>| {
        let risks = schedules.iter().map(|it| risk(&it.1).map_or("-".into(), |risk| format!("{risk:.2}")));
        [name.to_owned()].into_iter().chain(risks).collect()
    };
    let of_sector =
        |id| row(id, &|contacts| contacts.sectors.iter().find(|it| is_same(&it.id, id)).map(|it| it.risk()));
    sectors(schedules).into_iter().map(of_sector).chain([row("mean", &|contacts| Some(contacts.risk()))]).collect()
}

/// A whole page with the risks and the graphs of some named schedules.
pub fn page(schedules: &[(String, Contacts)]) -> String {
    let titles: Vec<_> = ["sector"].into_iter().chain(schedules.iter().map(|it| &*it.0)).collect();
    let caption = "Risk is the number of others with whom an employee spends an hour or more in a week, on average.";
    let mut left = ALL_EDGES;
    let body = html! {
        (section("Risk", caption, table(&titles, risks(schedules))))
        @for id in sectors(schedules) {
            (section(id, "", html! { div.maps {
                @for (at, (name, contacts)) in schedules.iter().enumerate() {
                    @for graph in contacts.sectors.iter().filter(|it| is_same(&it.id, id)).flat_map(|it| &it.weeks) {
                        (figure(name, at, graph, &mut left))
                    }
                }
            } }))
        }
    };
    document("Contacts", body)
}

fn is_same(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other)
}

fn sectors(schedules: &[(String, Contacts)]) -> Vec<&str> {
    let mut seen = BTreeSet::new();
    let ids = schedules.iter().flat_map(|it| &it.1.sectors).map(|sector| &*sector.id);
    ids.filter(|id| seen.insert(id.to_ascii_lowercase())).collect()
}

/// `left` counts down the edges that the page may still have.
fn figure(name: &str, index: usize, graph: &Graph, left: &mut usize) -> Markup {
    let work = graph.edges.len() + graph.employees.len();
    let is_drawn = work <= EDGES.min(*left);
    *left -= if is_drawn { work } else { 0 };
    html! { figure class={ "map " (colour(index)) } {
        figcaption { (name) ", week " (graph.week) ": " (format!("{:.2}", graph.risk())) }
        @if is_drawn { (picture(graph)) } @else { "It is too large to draw." }
    } }
}

fn picture(graph: &Graph) -> Markup {
    let seats = seats(graph);
    let point = |employee: usize, radius: f64| {
        let (sine, cosine) = (TAU * seats[employee] as f64 / seats.len() as f64).sin_cos();
        [SIZE / 2.0 + radius * sine, SIZE / 2.0 - radius * cosine].map(|it| it.round())
    };
    let line = |&[one, other]: &[usize; 2]| {
        let [[x, y], [to_x, to_y]] = [point(one, RADIUS), point(other, RADIUS)];
        format!("M{x} {y}L{to_x} {to_y}")
    };
    html! { svg width=(SIZE) height=(SIZE) viewBox={ "0 0 " (SIZE) " " (SIZE) } role="img" aria-label="Who meets whom" {
        path.series d=(graph.edges.iter().map(line).collect::<String>()) {}
        @for (employee, id) in graph.employees.iter().enumerate() {
            @let [x, y] = point(employee, RADIUS);
            circle.depot cx=(x) cy=(y) r="4" { title { (id) } }
            @let [x, y] = point(employee, RADIUS + 16.0);
            @if seats.len() <= NAMED { text.middle x=(x) y=(y + 3.0) { (id) } }
        }
    } }
}

/// Each employee's place on the circle. Those who share their first contact sit together, so that a fixed group shows as one.
fn seats(graph: &Graph) -> Vec<usize> {
    let mut first: Vec<_> = (0..graph.employees.len()).collect();
    graph.edges.iter().for_each(|&[one, other]| first[other] = first[other].min(first[one]));
    let mut order: Vec<_> = (0..first.len()).collect();
    order.sort_by_key(|&employee| first[employee]);
    let mut seats = vec![0; order.len()];
    order.into_iter().enumerate().for_each(|(seat, employee)| seats[employee] = seat);
    seats
}
