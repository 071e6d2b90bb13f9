//! Bars along a time axis, a lane for each route, team or machine.
//!
//! ```
//! use metaheur_report::timeline::{Bar, Lane, Timeline};
//!
//! let lanes = [Lane::new("lathe", [Bar::new("job 1", 0.0, 30.0), Bar::new("job 2", 45.0, 60.0).coloured(1)])];
//! let picture = Timeline::new(&lanes).draw(&lanes);
//! assert!(picture.as_str().contains("job 2, 45 to 60"));
//! ```

use maud::{Markup, html};
use metaheur_files::{Decimal, Minutes};
use metaheur_pages::{colour, extent, number, ticks};

use crate::Html;

const WIDTH: f64 = 1140.0;
const AXIS: f64 = 18.0;
/// About the width of a character, of a lane's label and of a bar's.
const LETTER: [f64; 2] = [6.3, 5.2];
const LABEL: usize = 34;
/// The levels below a lane that its windows take in turn.
const LEVELS: usize = 5;
/// The lanes of one picture, which a printer keeps on one page.
const LANES: usize = 20;
/// The bars that a lane has room for. With more, the axis is cut into stretches, up to so many.
const BARS: usize = 28;
const STRETCHES: usize = 6;

/// A visit or a job. One that takes no time is drawn as a dot.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Bar {
    /// Its start and its end.
    pub span: [f64; 2],
    /// Its name.
    pub label: String,
    /// Its colour. Colours repeat after eight.
    pub colour: usize,
    /// Where waiting begins.
    pub arrival: Option<f64>,
    /// When it may start.
    pub window: Option<[f64; 2]>,
    /// What rule is broken here.
    pub broken: Option<String>,
}

impl Bar {
    /// A bar in the first colour.
    pub fn new(label: impl ToString, start: f64, end: f64) -> Self {
        Self { span: [start, end], label: label.to_string(), ..Self::default() }
    }

    /// Sets the colour.
    #[must_use]
    pub fn coloured(self, colour: usize) -> Self {
        Self { colour, ..self }
    }
}

/// A row of bars.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lane {
    /// Whose it is.
    pub label: String,
    /// From leaving to returning.
    pub span: Option<[f64; 2]>,
    /// Its bars.
    pub bars: Vec<Bar>,
    /// What rule it breaks as a whole.
    pub broken: Option<String>,
}

impl Lane {
    /// A lane of these bars.
    pub fn new(label: impl ToString, bars: impl IntoIterator<Item = Bar>) -> Self {
        Self { label: label.to_string(), bars: bars.into_iter().collect(), ..Self::default() }
    }
}

/// A scale, which several pictures can share.
#[derive(Clone, Copy, Debug)]
pub struct Timeline {
    range: [f64; 2],
    /// Whether times are minutes after midnight.
    clock: bool,
    left: f64,
    pitch: f64,
}

impl Timeline {
    /// A scale that all these lanes fit.
    pub fn new<'a>(lanes: impl IntoIterator<Item = &'a Lane>) -> Self {
        let lanes: Vec<_> = lanes.into_iter().collect();
        let bars = || lanes.iter().flat_map(|lane| &lane.bars);
        let range = extent(bars().map(|bar| bar.span).chain(lanes.iter().flat_map(|lane| lane.span)).flatten());
        let letters = lanes.iter().map(|lane| lane.label.chars().count()).max().unwrap_or(0).min(LABEL);
        let pitch = if bars().any(|bar| bar.window.is_some()) { 32.0 } else { 19.0 };
        Self { range, clock: false, left: 26.0 + LETTER[0] * letters as f64, pitch }
    }

    /// Says whether times are minutes after midnight, which are then shown as clock times.
    #[must_use]
    pub fn clock(self, clock: bool) -> Self {
        Self { clock, ..self }
    }

    fn x(&self, time: f64) -> f64 {
        let [low, high] = self.range;
        (10.0 * (self.left + (WIDTH - 20.0 - self.left) * (time.clamp(low, high) - low) / (high - low))).round() / 10.0
    }

    fn time(&self, time: f64) -> String {
        let minutes = Minutes(Decimal::from_thousandths(1000 * (time.round() as i64 % 1440)));
        if self.clock { minutes.to_string() } else { number(time) }
    }

    fn ticks(&self) -> Vec<f64> {
        match self.clock && self.range[1] - self.range[0] > 180.0 {
            true => ticks(self.range.map(|minutes| minutes / 60.0), 14.0).into_iter().map(|it| 60.0 * it).collect(),
            false => ticks(self.range, 14.0),
        }
    }

    fn has_room_for_name(&self, bar: &Bar) -> bool {
        LETTER[1] * bar.label.chars().count() as f64 <= self.x(bar.span[1]) - self.x(bar.span[0])
    }

    fn bar(&self, bar: &Bar, level: usize) -> Markup {
        let [from, to] = bar.span.map(|time| self.x(time));
        let narrows = |window: &[f64; 2]| window[1] - window[0] < 0.5 * (self.range[1] - self.range[0]);
        html! { g class=(colour(bar.colour)) {
            title {
                (bar.label) ", " (self.time(bar.span[0])) " to " (self.time(bar.span[1]))
                @if let Some([from, to]) = bar.window { "; window " (self.time(from)) " to " (self.time(to)) }
                @if let Some(broken) = &bar.broken { "\n" (broken) }
            }
            @if let Some(arrival) = bar.arrival.filter(|&arrival| arrival < bar.span[0]) {
                path.wait d={ "M" (self.x(arrival)) " 8H" (from) } {}
            }
            @if let Some([early, late]) = bar.window.filter(narrows) {
                @let y = 18 + 2 * (level % LEVELS);
                path.window d={ "M" (from) " 15V" (y) "M" (self.x(early)) " " (y) "H" (self.x(late)) } {}
            }
            @if bar.span[0] == bar.span[1] {
                circle.broken[bar.broken.is_some()] cx=(from) cy=(4 + 4 * (bar.colour % 3)) r="3.5" {}
            } @else {
                rect.broken[bar.broken.is_some()] x=(from) y="1" width=(number((to - from).max(1.5))) height="14" {}
            }
            @if self.has_room_for_name(bar) {
                text.tag x=(number((from + to) / 2.0)) y="11" { (bar.label) }
            }
        } }
    }

    fn lane(&self, lane: &Lane) -> Markup {
        let is_within = |bar: &Bar| {
            bar.span[1] >= self.range[0] && bar.arrival.unwrap_or(f64::MAX).min(bar.span[0]) <= self.range[1]
        };
        let is_cut = lane.label.chars().count() > LABEL;
        html! {
            text.broken[lane.broken.is_some()] y="12" {
                title { (lane.label) @if let Some(broken) = &lane.broken { "\n" (broken) } }
                @if lane.broken.is_some() { "! " }
                (lane.label.chars().take(LABEL - usize::from(is_cut)).collect::<String>()) @if is_cut { "…" }
            }
            @if let Some([from, to]) = lane.span { path.drive d={ "M" (self.x(from)) " 8H" (self.x(to)) } {} }
            @for (at, bar) in lane.bars.iter().enumerate().filter(|it| is_within(it.1)) { (self.bar(bar, at)) }
        }
    }

    /// The picture of some lanes. Where they are crowded, the axis is cut into stretches.
    pub fn draw(&self, lanes: &[Lane]) -> Html {
        let count = lanes.iter().map(|lane| lane.bars.len().div_ceil(BARS)).max().unwrap_or(1).clamp(1, STRETCHES);
        let cut = |at: usize| {
            if at == count {
                self.range[1]
            } else {
                self.range[0] + (self.range[1] - self.range[0]) * at as f64 / count as f64
            }
        };
        let stretches: Vec<_> = (0..count).map(|at| Self { range: [cut(at), cut(at + 1)], ..*self }).collect();
        let is_named = |bar: &Bar| stretches.iter().any(|stretch| stretch.has_room_for_name(bar));
        Html(html! {
            @for stretch in &stretches { (stretch.stretch(lanes)) }
            @for lane in lanes.iter().filter(|lane| !lane.bars.iter().all(is_named)) { (self.in_words(lane)) }
        })
    }

    /// Nobody can point at a bar on paper, so a lane with one too short for its name is also printed as a list.
    fn in_words(&self, lane: &Lane) -> Markup {
        let named = lane.bars.iter().filter(|bar| !bar.label.is_empty());
        let bars: Vec<_> = named.map(|bar| format!("{} {}", self.time(bar.span[0]), bar.label)).collect();
        html! { p.round.printed { b { (lane.label) } " " (bars.join(" · ")) } }
    }

    fn stretch(&self, lanes: &[Lane]) -> Markup {
        html! { @for lanes in lanes.chunks(LANES) {
            @let height = AXIS + self.pitch * lanes.len() as f64;
            figure.timeline { svg viewBox={ "0 0 " (WIDTH) " " (height) } {
                @for tick in self.ticks() {
                    path.rule d={ "M" (self.x(tick)) " 14V" (height) } {}
                    text.middle x=(self.x(tick)) y="10" { (self.time(tick)) }
                }
                @for (at, lane) in lanes.iter().enumerate() {
                    g transform={ "translate(0 " (AXIS + self.pitch * at as f64) ")" } { (self.lane(lane)) }
                }
            } }
        } }
    }
}
