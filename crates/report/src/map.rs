//! Routes on a plane.
//!
//! ```
//! use metaheur_report::map::{Map, Way};
//!
//! let map = Map::new(&[[0.0, 0.0], [4.0, 1.0], [2.0, 3.0]], 400.0).expect("the places differ");
//! let mut way = Way::new("van 1", [(1, "bakery"), (2, "school")]);
//! way.home = Some(0);
//! assert!(map.draw("Monday", &[way], &[0], &[]).as_str().contains("bakery"));
//! ```

use std::fmt::Write;

use maud::{Markup, html};
use metaheur_pages::{colour, extent};

use crate::Html;

const MARGIN: f64 = 20.0;
/// The most stops of a map that get their names, as far as there is room.
const NAMED: usize = 150;
/// The width and height of a letter.
const LETTER: [f64; 2] = [5.5, 10.0];

/// Places, scaled to a picture.
#[derive(Clone, Debug)]
pub struct Map {
    points: Vec<[f64; 2]>,
    size: [f64; 2],
    /// The point at its top left, and the pixels of a unit.
    corner: [f64; 2],
    scale: f64,
}

/// A route.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Way<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its colour. Colours repeat after eight.
    pub colour: usize,
    /// Where it starts and ends, if that is to be drawn.
    pub home: Option<usize>,
    /// Each place, by its position among the map's points, and its label.
    pub stops: Vec<(usize, &'a str)>,
    /// Its roads, in the coordinates of the map's points. If there are any, they are drawn in place of straight lines.
    pub line: Vec<[f64; 2]>,
    /// What rule it breaks.
    pub broken: Option<String>,
}

impl<'a> Way<'a> {
    /// A route in the first colour, without a home.
    pub fn new(name: &'a str, stops: impl IntoIterator<Item = (usize, &'a str)>) -> Self {
        Self { name, colour: 0, home: None, stops: stops.into_iter().collect(), line: Vec::new(), broken: None }
    }
}

impl Map {
    /// It fits a square of `side` pixels. `None` if all places are the same.
    pub fn new(points: &[[f64; 2]], side: f64) -> Option<Self> {
        Self::framing(points, &[], side)
    }

    /// The same with room for further points, such as those of roads.
    pub fn framing(points: &[[f64; 2]], more: &[[f64; 2]], side: f64) -> Option<Self> {
        points.iter().find(|&point| point != &points[0])?;
        let [[left, right], [bottom, top]] =
            [0, 1].map(|axis| extent(points.iter().chain(more).map(|point| point[axis])));
        let scale = (side - 2.0 * MARGIN) / (right - left).max(top - bottom);
        let mut map = Self { points: Vec::new(), size: [0.0; 2], corner: [left, top], scale };
        map.points = points.iter().map(|&point| map.pixel(point)).collect();
        map.size = map.pixel([right, bottom]).map(|length| (length + MARGIN).ceil());
        Some(map)
    }

    fn pixel(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [x - self.corner[0], self.corner[1] - y].map(|length| (10.0 * (MARGIN + self.scale * length)).round() / 10.0)
    }

    /// Without the points that lie within a pixel of the one before.
    fn line(&self, points: &[[f64; 2]]) -> String {
        let mut pixels: Vec<_> = points.iter().map(|&point| self.pixel(point)).collect();
        pixels.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < 1.0);
        format!("M{}", pixels.iter().map(|[x, y]| format!("{x} {y}")).collect::<Vec<_>>().join("L"))
    }

    /// The middle of a label, which stays within the picture.
    fn middle(&self, place: usize, label: &str) -> f64 {
        let half = (LETTER[0] * label.chars().count() as f64).min(self.size[0]) / 2.0;
        self.points[place][0].clamp(half, self.size[0] - half)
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
            @if let (Some(home), Some(first), Some(last)) = (way.home.filter(|_| way.line.is_empty()), places().next(), places().next_back()) {
                path.series.home d=(self.path([last, home, first], true)) {}
            }
            path.series.broken[way.broken.is_some()] d=(if way.line.is_empty() { self.path(places(), true) } else { self.line(&way.line) }) {}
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
                let dx = (self.middle(old.0, old.1) - self.middle(new.0, new.1)).abs();
                let dy = (self.points[old.0][1] - self.points[new.0][1]).abs();
                dy > LETTER[1] || 2.0 * dx > LETTER[0] * (old.1.chars().count() + new.1.chars().count() + 1) as f64
            };
            if labels.iter().all(is_apart) {
                labels.push(new);
            }
        }
        labels
    }

    /// The picture. `squares` are depots, and `rings` the places where a rule is broken. A place that the map lacks is left
    /// out, since a plan may name one.
    pub fn draw(&self, caption: &str, ways: &[Way], squares: &[usize], rings: &[(usize, String)]) -> Html {
        let [width, height] = self.size;
        let is_known = |place: &usize| *place < self.points.len();
        let mut ways = ways.to_vec();
        for way in &mut ways {
            way.home = way.home.filter(is_known);
            way.stops.retain(|stop| is_known(&stop.0));
        }
        Html(html! { figure.map {
            figcaption { (caption) }
            svg width=(width) height=(height) viewBox={ "0 0 " (width) " " (height) } role="img" aria-label=(caption) {
                path.sites d=(self.path(0..self.points.len(), false)) {}
                @for way in &ways { (self.way(way)) }
                @for [x, y] in squares.iter().filter_map(|&it| self.points.get(it)) {
                    path.depot d={ "M" (x) " " (y) "m-4-4h8v8h-8z" } {}
                }
                @for (place, label, is_route) in self.labels(&ways) {
                    text.middle.route[is_route] x=(self.middle(place, label)) y=(self.points[place][1]) dy="-5" { (label) }
                }
                @for (place, note) in rings.iter().filter(|ring| is_known(&ring.0)) {
                    circle.broken cx=(self.points[*place][0]) cy=(self.points[*place][1]) r="7" { title { (note) } }
                }
            }
        } })
    }
}
