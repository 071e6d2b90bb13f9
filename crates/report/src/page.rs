//! A whole page: the verdict, broken rules, costs and progress, around a problem's own pictures.

use maud::{Markup, html};
use metaheur::{Moment, Trace};
use metaheur_pages::{Chart, Draw, Series, bars, document, list, number, section};
use serde::Serialize;
use serde_json::Value;

use crate::{Checked, Html, View};

/// A report that has no scripts and loads nothing.
///
/// ```
/// use metaheur_report::{Checked, Page};
/// use metaheur_routing::fleet::{Generator, Plan, check};
///
/// let instance = Generator::new().jobs(3).generate(1)?;
/// let plan = Plan::default();
/// let report = check(&instance, &plan);
/// assert!(Page::of(&Checked::new(&instance, &plan, &report)).html().starts_with("<!DOCTYPE html>"));
/// # Ok::<(), metaheur_routing::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Page {
    title: String,
    summary: Value,
    moments: Vec<Moment>,
    pictures: Html,
}

impl Page {
    /// A page that has no plan to show.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), summary: Value::Null, moments: Vec::new(), pictures: Html::default() }
    }

    /// The page of a plan.
    pub fn of<P: View>(checked: &Checked<P>) -> Self {
        let title = match checked.instance.name() {
            "" => P::TITLE.to_owned(),
            name => format!("{}: {name}", P::TITLE),
        };
        Self::new(title).summary(checked.json()).pictures(P::pictures(checked))
    }

    /// Sets the object that the page's head is made from. It has keys that the command's `--json` prints: `status`, `feasible`,
    /// `objective`, `bound`, `seconds`, `seed`, `method`, `warnings`, `conflicts`, `violations` and `breakdown`. Any may be missing.
    #[must_use]
    pub fn summary(self, summary: impl Serialize) -> Self {
        Self { summary: serde_json::to_value(summary).unwrap_or_default(), ..self }
    }

    /// Adds a chart of the search's progress.
    #[must_use]
    pub fn trace(self, trace: &Trace) -> Self {
        Self { moments: trace.moments(), ..self }
    }

    /// Adds pictures below those that it has.
    #[must_use]
    pub fn pictures(self, more: Html) -> Self {
        Self { pictures: self.pictures + more, ..self }
    }

    /// The whole file.
    pub fn html(&self) -> String {
        let summary = &self.summary;
        let sentences = |key: &str| summary[key].as_array().into_iter().flatten().filter_map(Value::as_str);
        let body = html! {
            (headline(summary))
            (list("Warnings", sentences("warnings")))
            (list("Why no valid plan exists", sentences("conflicts")))
            (list("Rules broken", sentences("violations")))
            div.side { (costs(summary)) (progress(&self.moments, summary["seconds"].as_f64().unwrap_or(0.0))) }
            (self.pictures.0)
        };
        document(&self.title, body)
    }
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
