//! A week of visits as pictures and rows.

mod rounds;
mod text;

use maud::html;
use metaheur::Progress;
use metaheur_files::{Warning, Weekday};
use metaheur_pages::{section, table};
use metaheur_routing::homecare::{Instance, Request};
use serde::Serialize;

use crate::tours::{Subject, Tour, Tours, coordinates, positions};
use crate::{Checked, Html, Sheet, View, row};

impl Checked<'_, Instance> {
    fn tours(&self) -> Tours<'_> {
        let problem = self.instance.problem();
        let nurse = positions(problem.nurses.iter().map(|it| &*it.id));
        let tours = self.report.itineraries.iter().map(|itinerary| {
            let route = &self.plan.routes[itinerary.route];
            let (day, colour): (Weekday, _) = (route.day, nurse(&route.nurse).unwrap_or_default());
            Tour { group: (day as usize, day.to_string()), name: route.nurse.clone(), colour, itinerary }
        });
        let patient = positions(problem.patients.iter().map(|it| &*it.id));
        let location = positions(problem.locations.iter().map(|it| &*it.id));
        let subject = |it: &Request| {
            Subject::new(
                &it.id,
                &it.patient,
                patient(&it.patient).and_then(|at| location(&problem.patients[at].location)),
            )
        };
        Tours::new(tours, problem.requests.iter().map(subject).collect(), self.marks(), true)
    }
}

impl View for Instance {
    const TITLE: &'static str = "Home care";

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Cost {}.", checked.report.cost)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match progress.best.0 {
            [0, _, cost] if self.is_hhcrsp() => format!("cost {:.3}", cost as f64 / 3e6),
            [0, _, cost] => format!("overhead {:.3}", cost as f64 / 1e6),
            [_, ..] if self.problem().is_timed() => "some visits have no place yet".to_owned(),
            [excess, ..] => format!("{:.1} minutes over the limits", excess as f64 / 1e3),
        }
    }

    fn doubts(checked: &Checked<Self>) -> Vec<Warning> {
        checked.report.warnings(checked.instance)
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let tours = checked.tours();
        let problem = checked.instance.problem();
        let workloads = table(&text::WORKLOAD, text::workloads(checked.instance, checked.report));
        let visitors = html! { div.columns {
            @for (patient, nurses) in text::nurses_of(checked.instance, checked.report) { div { b { (patient) } " " (nurses.join(", ")) } }
        } };
        Html(html! {
            (tours.maps(&coordinates(&problem.locations)))
            (tours.timelines())
            (section("Workload in minutes", "", workloads))
            (section("Who visits each patient", "", visitors))
        })
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let problem = checked.instance.problem();
        let headings = row!["day", "nurse", "stop", "patient", "request", "service", "location"];
        vec![checked.tours().sheet(headings, |tour, number, stop| {
            let it = &problem.requests[stop.subject];
            let location = &problem.locations[stop.location].id;
            row![&tour.group.1, &tour.name, number, &it.patient, &it.id, &it.service, location]
        })]
    }
}
