//! The page that `--report` writes: the verdict, broken rules, costs and progress, around a problem's own pictures.

pub(crate) mod grid;
pub(crate) mod map;
pub(crate) mod timeline;
pub(crate) mod tours;

use std::collections::HashMap;

use maud::{Markup, html};
use metaheur::{Moment, Place, Trace, Violation};
use metaheur_pages::{Chart, Draw, Series, bars, document, number, section};
use serde_json::Value;

/// The most sentences in one list, and in the note of one mark.
const LISTED: usize = 500;
const NOTED: usize = 4;

/// `summary` is what `--json` prints.
pub(crate) fn page(title: &str, summary: &Value, trace: &Trace, pictures: Markup) -> String {
    let sentences = |key: &str| summary[key].as_array().into_iter().flatten().filter_map(Value::as_str);
    let body = html! {
        (headline(summary))
        (list("Warnings", sentences("warnings")))
        (list("Why no valid plan exists", sentences("conflicts")))
        (list("Rules broken", sentences("violations")))
        div.side { (costs(summary)) (progress(&trace.moments(), summary["seconds"].as_f64().unwrap_or(0.0))) }
        (pictures)
    };
    document(title, body)
}

fn headline(summary: &Value) -> Markup {
    let verdict = match (summary["status"].as_str(), summary["feasible"] == true) {
        (Some("optimal"), _) => "Optimal",
        (_, true) => "Valid",
        (Some("infeasible"), _) => "No valid plan exists",
        (Some(_), _) => "No valid plan was found",
        (None, _) => "Not valid",
    };
    let figures = [("objective", "Objective"), ("bound", "Proved bound"), ("seconds", "Seconds"), ("seed", "Seed")];
    html! { dl.figures {
        div.bad[summary["feasible"] != true] { dt { "Plan" } dd { (verdict) } }
        @for (key, name) in figures {
            @if let Some(value) = summary[key].as_f64() { div { dt { (name) } dd { (number(value)) } } }
        }
        @if let Some(method) = summary["method"].as_str() { div { dt { "Method" } dd { (method) } } }
    } }
}

/// A section of sentences, or nothing if there are none.
pub(crate) fn list(heading: &str, sentences: impl IntoIterator<Item = impl AsRef<str>>) -> Markup {
    let mut sentences = sentences.into_iter();
    let listed: Vec<_> = sentences.by_ref().take(LISTED).collect();
    let more = sentences.count();
    let items = html! { ul.faults {
        @for sentence in &listed { li { (sentence.as_ref()) } }
        @if more > 0 { li { "and " (more) " more, which the command prints" } }
    } };
    if listed.is_empty() { Markup::default() } else { section(heading, "", items) }
}

fn costs(summary: &Value) -> Markup {
    let terms = summary["breakdown"].as_object().into_iter().flatten();
    let rows: Vec<_> = terms
        .filter_map(|(rule, cost)| cost.as_f64().map(|cost| (rule.replace('_', " "), cost, number(cost))))
        .collect();
    if rows.is_empty() { Markup::default() } else { section("Objective by term", "", bars(&rows, None)) }
}

fn progress(moments: &[Moment], end: f64) -> Markup {
    let line = |name: &str, figure: fn(&Moment) -> Option<f64>| {
        let mut points: Vec<_> =
            moments.iter().filter_map(|it| Some([it.elapsed.as_secs_f64(), figure(it)?])).collect();
        let [time, last] = *points.last()?;
        let draw = if points[0][0] > 0.9 * end { Draw::Dots } else { Draw::Steps };
        points.push([end.max(time), last]);
        Some(Series(name.to_owned(), draw, points))
    };
    let series: Vec<_> =
        [line("best plan", |it| it.objective), line("bound", |it| it.bound)].into_iter().flatten().collect();
    let Some(&[time, first]) = series.first().and_then(|it| it.2.first()) else { return Markup::default() };
    let body = match series.iter().flat_map(|it| &it.2).all(|point| point[1] == first) {
        true => html! { "It reached " (number(first)) " after " (number(time)) " s, with no step before or after." },
        false => html! { (Chart { axes: ["seconds", "objective"], log: true, series }) },
    };
    section("Progress of the search", "", body)
}

/// The broken rules by their place.
pub(crate) struct Marks<'a>(HashMap<&'a Place, Vec<&'a Violation>>);

impl<'a> Marks<'a> {
    pub(crate) fn of(violations: &'a [Violation]) -> Self {
        let mut marks = HashMap::<_, Vec<_>>::new();
        violations.iter().for_each(|violation| marks.entry(violation.place()).or_default().push(violation));
        Self(marks)
    }

    /// What is broken at any of the places.
    pub(crate) fn at(&self, places: impl IntoIterator<Item = Place>) -> Option<String> {
        let found = places.into_iter().filter_map(|place| self.0.get(&place)).flatten();
        let sentences: Vec<_> = found.take(NOTED).map(ToString::to_string).collect();
        (!sentences.is_empty()).then(|| sentences.join("\n"))
    }

    pub(crate) fn named(&self, id: &str) -> Option<String> {
        self.at([Place::named(id)])
    }
}
