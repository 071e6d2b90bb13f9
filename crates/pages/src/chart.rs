//! Lines and dots on two axes.

use std::fmt::Write;

use maud::{Markup, Render, html};

use crate::{colour, extent};

const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 280.0;
/// The plot's left and right, and its bottom and top.
const FRAME: [[f64; 2]; 2] = [[76.0, WIDTH - 16.0], [HEIGHT - 42.0, 10.0]];
/// Lines differ in these as in colour.
const DASHES: [&str; 4] = ["none", "7 3", "2 3", "9 3 2 3"];

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Draw {
    /// Each value holds until the next.
    Steps,
    /// Straight from point to point.
    Line,
    /// A few marks.
    Dots,
    /// Many faint marks.
    Cloud,
}

/// A name, a way to draw, and points.
#[derive(Clone, Debug)]
pub struct Series(pub String, pub Draw, pub Vec<[f64; 2]>);

/// A chart, with a legend if it has several series.
#[derive(Clone, Debug)]
pub struct Chart<'a> {
    /// The titles of the horizontal and the vertical axis.
    pub axes: [&'a str; 2],
    /// Whether the horizontal one is logarithmic.
    pub log: bool,
    /// The series.
    pub series: Vec<Series>,
}

/// About `count` round numbers within a range.
pub fn ticks([low, high]: [f64; 2], count: f64) -> Vec<f64> {
    let power = 10f64.powf(((high - low) / count).log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|it| (high - low) / (it * power) <= count).unwrap_or(10.0);
    (0..20).map(|at| ((low / step).ceil() + f64::from(at)) * step).take_while(|&tick| tick <= high).collect()
}

fn label(tick: f64) -> String {
    ((tick * 1e6).round() / 1e6 + 0.0).to_string()
}

impl Chart<'_> {
    fn scaled(&self, axis: usize, value: f64) -> f64 {
        if self.log && axis == 0 { value.max(1e-3).log10() } else { value }
    }

    fn range(&self, axis: usize) -> [f64; 2] {
        let [low, high] = extent(self.series.iter().flat_map(|it| &it.2).map(|point| self.scaled(axis, point[axis])));
        [low - 0.03 * (high - low), high + 0.03 * (high - low)]
    }

    fn ticks(&self, axis: usize, [low, high]: [f64; 2]) -> Vec<f64> {
        match self.log && axis == 0 {
            true if high - low < 0.8 => ticks([low, high].map(|it| 10f64.powf(it)), 5.0),
            true => {
                let digits = if high - low < 3.5 { &[1.0, 2.0, 5.0][..] } else { &[1.0] };
                let all = (-3..12).flat_map(|power| digits.iter().map(move |digit| digit * 10f64.powi(power)));
                all.filter(|tick| (low..=high).contains(&tick.log10())).collect()
            }
            false => ticks([low, high], 7.0),
        }
    }
}

fn path(draw: Draw, points: impl Iterator<Item = [f64; 2]>) -> String {
    points.enumerate().fold(String::new(), |mut path, (at, [x, y])| {
        let _ = match draw {
            Draw::Steps if at > 0 => write!(path, "H{x:.1}V{y:.1}"),
            Draw::Line if at > 0 => write!(path, "L{x:.1} {y:.1}"),
            _ => write!(path, "M{x:.1} {y:.1}h0"),
        };
        path
    })
}

impl Render for Chart<'_> {
    fn render(&self) -> Markup {
        let (ranges, [[left, right], [bottom, top]]) = ([self.range(0), self.range(1)], FRAME);
        let place = |axis: usize, value| {
            let ([low, high], [from, to]) = (ranges[axis], FRAME[axis]);
            (10.0 * (from + (to - from) * (self.scaled(axis, value) - low) / (high - low))).round() / 10.0
        };
        let stroke = |at: usize, draw, d: &str| {
            let is_line = matches!(draw, Draw::Steps | Draw::Line);
            html! {
                path.series.(colour(at)).dots[draw == Draw::Dots].cloud[draw == Draw::Cloud]
                    stroke-dasharray=[is_line.then_some(DASHES[at % 4])] d=(d) {}
            }
        };
        html! { figure.chart {
            svg viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img" aria-label={ (self.axes[1]) " by " (self.axes[0]) } {
                @for tick in self.ticks(0, ranges[0]) {
                    path.rule d={ "M" (place(0, tick)) " " (top) "V" (bottom) } {}
                    text.middle x=(place(0, tick)) y=(bottom + 15.0) { (label(tick)) }
                }
                @for tick in self.ticks(1, ranges[1]) {
                    path.rule d={ "M" (left) " " (place(1, tick)) "H" (right) } {}
                    text.end x=(left - 6.0) y=(place(1, tick) + 4.0) { (label(tick)) }
                }
                text.middle x=((left + right) / 2.0) y=(HEIGHT - 6.0) { (self.axes[0]) }
                text.middle transform="rotate(-90)" x=(-(top + bottom) / 2.0) y="12" { (self.axes[1]) }
                @for (at, Series(_, draw, points)) in self.series.iter().enumerate() {
                    (stroke(at, *draw, &path(*draw, points.iter().map(|&[x, y]| [place(0, x), place(1, y)]))))
                }
            }
            @if self.series.len() > 1 {
                p.legend { @for (at, Series(name, draw, _)) in self.series.iter().enumerate() { span {
                    @let sample = if matches!(draw, Draw::Dots | Draw::Cloud) { "M14 5h0" } else { "M2 5h24" };
                    svg width="30" height="10" { (stroke(at, *draw, sample)) } (name)
                } } }
            }
        } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_within_their_range() {
        assert_eq!(ticks([3.0, 47.0], 5.0), [10.0, 20.0, 30.0, 40.0]);
        assert_eq!(ticks([-1.0, 1.0], 4.0), [-1.0, -0.5, 0.0, 0.5, 1.0]);
    }

    #[test]
    fn no_points_or_one_still_give_numbers() {
        for points in [vec![], vec![[0.0, 1e18]]] {
            let chart = Chart { axes: ["x", "y"], log: true, series: vec![Series(String::new(), Draw::Steps, points)] };
            let svg = chart.render().into_string();
            assert!(svg.contains("<text") && !svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        }
    }
}
