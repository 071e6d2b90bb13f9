//! Routes as maps, timelines and rows, for every problem that drives from a depot.

use maud::{Markup, html};
use metaheur::Place;
use metaheur_files::{Decimal, Minutes, Names};
use metaheur_pages::section;
use metaheur_routing::travel::Location;
use metaheur_routing::{Itinerary, Stop};

use crate::map::{Map, Way};
use crate::sheet::Cell;
use crate::timeline::{Bar, Lane, Timeline};
use crate::{Marks, Sheet, row};

pub(crate) struct Tour<'a> {
    /// The position of its day or scenario, and that one's name.
    pub(crate) group: (usize, String),
    pub(crate) name: String,
    pub(crate) colour: usize,
    pub(crate) itinerary: &'a Itinerary,
}

/// A customer or request.
pub(crate) struct Subject {
    pub(crate) id: String,
    /// What it is called in a picture.
    pub(crate) label: String,
    pub(crate) location: Option<usize>,
}

pub(crate) struct Tours<'a> {
    tours: Vec<Tour<'a>>,
    subjects: Vec<Subject>,
    marks: Marks,
    /// Whether times are minutes after midnight.
    clock: bool,
}

impl<'a> Tours<'a> {
    pub(crate) fn new(
        tours: impl Iterator<Item = Tour<'a>>,
        subjects: Vec<Subject>,
        marks: Marks,
        clock: bool,
    ) -> Self {
        let mut tours: Vec<_> = tours.filter(|tour| !tour.itinerary.stops.is_empty()).collect();
        tours.sort_by_key(|tour| tour.group.0);
        Self { tours, subjects, marks, clock }
    }

    pub(crate) fn all(&self) -> &[Tour<'a>] {
        &self.tours
    }

    fn groups(&self) -> impl Iterator<Item = &[Tour<'a>]> {
        self.tours.chunk_by(|a, b| a.group.0 == b.group.0)
    }

    fn broken(&self, tour: &Tour, stop: &Stop) -> Option<String> {
        let places = [Place::Cell(tour.itinerary.route, stop.visit), Place::named(&self.subjects[stop.subject].id)];
        self.marks.at_during(places, tour.group.0)
    }

    fn map(&self, map: &Map, tours: &[Tour]) -> Markup {
        let ways = tours.iter().map(|tour| Way {
            name: &tour.name,
            colour: tour.colour,
            home: Some(tour.itinerary.home),
            stops: tour.itinerary.stops.iter().map(|it| (it.location, &*self.subjects[it.subject].label)).collect(),
            line: Vec::new(),
            broken: self.marks.at([Place::Row(tour.itinerary.route)]),
        });
        let stops = tours.iter().flat_map(|tour| tour.itinerary.stops.iter().map(move |stop| (tour, stop)));
        let at_stops = stops.filter_map(|(tour, it)| {
            self.marks.at([Place::Cell(tour.itinerary.route, it.visit)]).map(|note| (it.location, note))
        });
        let named = self
            .subjects
            .iter()
            .filter_map(|it| it.location.zip(self.marks.at_during([Place::named(&it.id)], tours[0].group.0)));
        let rings: Vec<_> = at_stops.chain(named).collect();
        let homes = std::collections::BTreeSet::from_iter(tours.iter().map(|tour| tour.itinerary.home));
        map.draw(&tours[0].group.1, &ways.collect::<Vec<_>>(), &Vec::from_iter(homes), &rings).0
    }

    pub(crate) fn maps(&self, points: &[[f64; 2]]) -> Markup {
        let side = match self.groups().count() {
            1 => 720.0,
            2 | 4 => 560.0,
            _ => 370.0,
        };
        let Some(map) = Map::new(points, side) else {
            return section("Routes", "The places have no coordinates, so there is no map.", Markup::default());
        };
        let caption = "A square is where routes start, and dashes lead from and to it. Grey places are not visited. \
                       Red marks a broken rule.";
        section("Routes", caption, html! { div.maps { @for tours in self.groups() { (self.map(&map, tours)) } } })
    }

    fn lane(&self, tour: &Tour) -> Lane {
        let bar = |stop: &Stop| Bar {
            span: [stop.start, stop.end].map(Decimal::to_f64),
            label: self.subjects[stop.subject].label.clone(),
            colour: tour.colour,
            arrival: Some(stop.arrival.to_f64()),
            window: stop.window.map(|window| window.map(Decimal::to_f64)),
            broken: self.broken(tour, stop),
        };
        let Itinerary { route, leave, back, stops, .. } = tour.itinerary;
        Lane {
            label: tour.name.clone(),
            span: Some([leave.to_f64(), back.to_f64()]),
            bars: stops.iter().map(bar).collect(),
            broken: self
                .marks
                .at([Place::Row(*route)])
                .or_else(|| self.marks.during(tour.group.0).filter(|_| tour.name == tour.group.1)),
        }
    }

    pub(crate) fn timelines(&self) -> Markup {
        let lanes = |tours: &[Tour]| tours.iter().map(|tour| self.lane(tour)).collect::<Vec<_>>();
        let faults = |tours: &[Tour]| {
            tours.chunk_by(|a, b| a.group.0 == b.group.0).filter_map(|it| self.marks.during(it[0].group.0)).collect()
        };
        let mut groups: Vec<(_, Vec<_>, _)> =
            self.groups().map(|tours| (&*tours[0].group.1, faults(tours), lanes(tours))).collect();
        if self.tours.iter().all(|tour| tour.name == tour.group.1) {
            groups = vec![("", faults(&self.tours), lanes(&self.tours))];
        }
        let caption = "Boxes are visits, lines travel, and hatching waiting. A narrow window for a visit's start hangs \
                       below it. Point at a visit for its name and times.";
        let body = html! { @for (name, faults, lanes) in &groups {
            @if !name.is_empty() { h3 { (name) } }
            @for fault in faults.iter().flat_map(|it| it.lines()) { p.broken { "! " (fault) } }
            (Timeline::new(lanes).clock(self.clock).draw(lanes).0)
        } };
        section("Timelines", caption, body)
    }

    /// A row for each visit. `own` gives the cells under `headings`; the times follow them.
    pub(crate) fn sheet(&self, headings: Vec<Cell>, own: impl Fn(&Tour, usize, &Stop) -> Vec<Cell>) -> Sheet {
        let has_windows = self.tours.iter().flat_map(|tour| &tour.itinerary.stops).any(|stop| stop.window.is_some());
        let time = |it| if self.clock { Cell::from(Minutes(it)) } else { it.into() };
        let count = 3 + 2 * usize::from(has_windows);
        let row = |tour, (stop, number): (&Stop, usize)| {
            let times = [stop.arrival, stop.start, stop.end].into_iter().chain(stop.window.into_iter().flatten());
            own(tour, number, stop)
                .into_iter()
                .chain(times.map(time).chain([Cell::Empty, Cell::Empty]).take(count))
                .collect()
        };
        let times = row!["arrival", "start", "end", "window from", "window to"].into_iter().take(count);
        let rows = self.tours.iter().flat_map(|tour| tour.itinerary.stops.iter().zip(1..).map(move |it| (tour, it)));
        Sheet::new("Visits", headings.into_iter().chain(times).collect(), rows.map(|(tour, it)| row(tour, it)))
    }
}

/// With north up, or none if a place has no coordinates.
pub(crate) fn coordinates(locations: &[Location]) -> Vec<[f64; 2]> {
    let point =
        |it: &Location| it.x.zip(it.y).map(Into::into).or_else(|| Some(flattened(&locations[0], [it.lon?, it.lat?])));
    locations.iter().map(point).collect::<Option<_>>().unwrap_or_default()
}

/// A longitude and a latitude on a plane that is true near one place, even across the date line.
pub(crate) fn flattened(near: &Location, [lon, lat]: [f64; 2]) -> [f64; 2] {
    let turns = ((lon - near.lon.unwrap_or(lon)) / 360.0).round();
    [(lon - 360.0 * turns) * near.lat.unwrap_or(0.0).to_radians().cos(), lat]
}

/// Finds an id's position as the checks do, whatever its letter case.
pub(crate) fn positions<'a>(ids: impl Iterator<Item = &'a str>) -> impl Fn(&str) -> Option<usize> {
    let names = Names::of("id", "", ids).ok();
    move |id| names.as_ref()?.get(id)
}

impl Subject {
    pub(crate) fn new(id: &str, label: &str, location: Option<usize>) -> Self {
        Self { id: id.to_owned(), label: label.to_owned(), location }
    }
}
