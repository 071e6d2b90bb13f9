//! A week of visits as pictures and rows.

use maud::{Markup, html};
use metaheur_files::Weekday;
use metaheur_pages::{Chart, Draw, Series, section, table};
use metaheur_routing::homecare::{Instance, Plan, Report, Request, Solved};

use super::show;
use crate::handout::View;
use crate::report::Marks;
use crate::report::map::coordinates;
use crate::report::tours::{Subject, Tour, Tours, positions};
use crate::sheet::{Sheet, row};

pub(super) struct Shown<'a> {
    pub(super) instance: &'a Instance,
    pub(super) plan: &'a Plan,
    pub(super) report: &'a Report,
    pub(super) front: &'a [Solved],
}

impl Shown<'_> {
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
        Tours::new(tours, problem.requests.iter().map(subject).collect(), Marks::of(&self.report.violations), true)
    }

    fn front(&self) -> Markup {
        let point = |report: &Report| [report.loyalty as f64, report.driving_cost.to_f64()];
        let series = vec![
            Series("the front".into(), Draw::Dots, self.front.iter().flat_map(|it| &it.report).map(point).collect()),
            Series("this plan".into(), Draw::Dots, vec![point(self.report)]),
        ];
        let (axes, rows) =
            (["pairs of nurse and patient", "cost of travel and overtime"], show::front_rows(self.front));
        let body =
            html! { div.side { (Chart { axes, log: false, series }) (table(&rows[0], rows[1..].iter().cloned())) } };
        section("Cost against loyalty", "To the left, patients meet fewer nurses.", body)
    }
}

impl View for Shown<'_> {
    fn json(&self) -> serde_json::Value {
        show::checked_json(self.instance, self.report)
    }

    fn warnings(&self) -> Vec<metaheur_files::Warning> {
        self.report.warnings(self.instance)
    }

    fn text(&self) -> String {
        show::checked(self.instance, self.plan, self.report)
    }

    fn title(&self) -> [&str; 2] {
        ["Home care", &self.instance.problem().name]
    }

    fn pictures(&self) -> Markup {
        let (tours, problem) = (self.tours(), self.instance.problem());
        let workloads = table(&show::WORKLOAD, show::workloads(self.instance, self.report));
        let visitors = html! { div.columns {
            @for (patient, nurses) in show::nurses_of(self.instance, self.report) { div { b { (patient) } " " (nurses.join(", ")) } }
        } };
        html! {
            @if !self.front.is_empty() { (self.front()) }
            (tours.maps(&coordinates(&problem.locations)))
            (tours.timelines())
            (section("Workload in minutes", "", workloads))
            (section("Who visits each patient", "", visitors))
        }
    }

    fn sheets(&self) -> Vec<Sheet> {
        let (problem, headings) =
            (self.instance.problem(), row!["day", "nurse", "stop", "patient", "request", "service", "location"]);
        vec![self.tours().sheet(headings, |tour, number, stop| {
            let (it, location) = (&problem.requests[stop.subject], &problem.locations[stop.location].id);
            row![&tour.group.1, &tour.name, number, &it.patient, &it.id, &it.service, location]
        })]
    }
}
