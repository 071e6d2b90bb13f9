//! Routes on a plan.

use std::fmt::Write;

use maud::{Markup, html};
use metaheur_pages::{colour, extent};
use metaheur_routing::travel::Location;

const MARGIN: f64 = 20.0;
/// The most stops of a map that get their names, as far as there is room.
const NAMED: usize = 150;
/// The width and height of a letter.
const LETTER: [f64; 2] = [5.5, 10.0];

/// Places, scaled to a picture.
pub(crate) struct Map {
    points: Vec<[f64; 2]>,
    size: [f64; 2],
}

pub(crate) struct Way<'a> {
    pub(crate) name: &'a str,
    pub(crate) colour: usize,
    /// Where it starts and ends, if that is to be drawn.
    pub(crate) home: Option<usize>,
    /// Each place, and its label.
    pub(crate) stops: Vec<(usize, &'a str)>,
    pub(crate) broken: Option<String>,
}

/// With north up, or none if a place has no coordinates.
pub(crate) fn coordinates(locations: &[Location]) -> Vec<[f64; 2]> {
    let squeeze = locations.first().and_then(|it| it.lat).unwrap_or(0.0).to_radians().cos();
    let point = |it: &Location| it.x.zip(it.y).or(it.lon.map(|lon| lon * squeeze).zip(it.lat)).map(Into::into);
    locations.iter().map(point).collect::<Option<_>>().unwrap_or_default()
}

impl Map {
    /// It fits a square of `side` pixels. `None` if all places are the same.
    pub(crate) fn new(points: &[[f64; 2]], side: f64) -> Option<Self> {
        points.iter().find(|&point| point != &points[0])?;
        let [[left, right], [bottom, top]] = [0, 1].map(|axis| extent(points.iter().map(|point| point[axis])));
        let scale = (side - 2.0 * MARGIN) / (right - left).max(top - bottom);
        let pixel = |length: f64| (10.0 * (MARGIN + scale * length)).round() / 10.0;
        Some(Self {
            points: points.iter().map(|&[x, y]| [pixel(x - left), pixel(top - y)]).collect(),
            size: [right - left, top - bottom].map(|length| (pixel(length) + MARGIN).ceil()),
        })
    }

    fn path(&self, places: impl IntoIterator<Item = usize>, joined: bool) -> String {
        places.into_iter().fold(String::new(), |mut path, place| {
            let [x, y] = self.points[place];
            let _ = if joined && !path.is_empty() { write!(path, "L{x} {y}") } else { write!(path, "M{x} {y}h0") };
            path
        })
    }

    fn way(&self, way: &Way) -> Markup {
        let places = || way.stops.iter().map(|stop| stop.0);
        html! { g class=(colour(way.colour)) {
            title { (way.name) @if let Some(broken) = &way.broken { "\n" (broken) } }
            @if let (Some(home), Some(first), Some(last)) = (way.home, places().next(), places().next_back()) {
                path.series.home d=(self.path([last, home, first], true)) {}
            }
            path.series.broken[way.broken.is_some()] d=(self.path(places(), true)) {}
            path.series.stops d=(self.path(places(), false)) {}
        } }
    }

    /// Each route's name at its farthest stop, and then the stops' names, without any that would overlap.
    fn labels<'a>(&self, ways: &[Way<'a>]) -> Vec<(usize, &'a str, bool)> {
        let distance =
            |a: usize, b: usize| (self.points[a][0] - self.points[b][0]).hypot(self.points[a][1] - self.points[b][1]);
        let routes = ways.iter().filter(|_| (2..NAMED).contains(&ways.len())).filter_map(|way| {
            let home = way.home?;
            let farthest = way.stops.iter().max_by(|a, b| distance(home, a.0).total_cmp(&distance(home, b.0)))?;
            Some((farthest.0, way.name, true))
        });
        let stops = || ways.iter().flat_map(|way| &way.stops).filter(|stop| !stop.1.is_empty());
        let few = stops().count() <= NAMED;
        let mut labels: Vec<(usize, &str, bool)> = Vec::new();
        for new in routes.chain(stops().filter(|_| few).map(|&(place, label)| (place, label, false))) {
            let is_apart = |old: &(usize, &str, bool)| {
                let [dx, dy] = [0, 1].map(|axis| (self.points[old.0][axis] - self.points[new.0][axis]).abs());
                dy > LETTER[1] || 2.0 * dx > LETTER[0] * (old.1.chars().count() + new.1.chars().count() + 1) as f64
            };
            if labels.iter().all(is_apart) {
                labels.push(new);
            }
        }
        labels
    }

    /// `squares` are depots, and `rings` the places where a rule is broken.
    pub(crate) fn draw(&self, caption: &str, ways: &[Way], squares: &[usize], rings: &[(usize, String)]) -> Markup {
        let [width, height] = self.size;
        html! { figure.map {
            figcaption { (caption) }
            svg width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } role="img" aria-label=(caption) {
                path.sites d=(self.path(0..self.points.len(), false)) {}
                @for way in ways { (self.way(way)) }
                @for [x, y] in squares.iter().map(|&it| self.points[it]) {
                    path.depot d={ "M" (x) " " (y) "m-4-4h8v8h-8z" } {}
                }
                @for (place, label, is_route) in self.labels(ways) {
                    text.middle.route[is_route] x=(self.points[place][0]) y=(self.points[place][1]) dy="-5" { (label) }
                }
                @for (place, note) in rings {
                    circle.broken cx=(self.points[*place][0]) cy=(self.points[*place][1]) r="7" { title { (note) } }
                }
            }
        } }
    }
}
