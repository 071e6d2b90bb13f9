//! The rounds as pictures and rows.

use maud::{Markup, html};
use metaheur_pages::{bars, section};
use metaheur_patrol::{Customer, Instance, Plan, Report};

use super::show;
use crate::handout::{Checked, View};
use crate::report::Marks;
use crate::report::map::coordinates;
use crate::report::tours::{Subject, Tour, Tours, positions};
use crate::sheet::{Sheet, row};

pub(super) type Shown<'a> = Checked<'a, Instance, Plan, Report>;

impl Shown<'_> {
    fn tours(&self) -> Tours<'_> {
        let problem = self.instance.problem();
        let period = positions(problem.periods.iter().map(|it| &*it.id));
        let tours = self.report.itineraries.iter().map(|itinerary| {
            let name = self.plan.routes[itinerary.route].period.clone();
            let colour = period(&name).unwrap_or_default();
            Tour { group: (colour, name.clone()), name, colour, itinerary }
        });
        let location = positions(problem.locations.iter().map(|it| &*it.id));
        let requests = problem.requests.iter().map(|it| Subject::new(&it.id, &it.location, location(&it.location)));
        Tours::new(tours, requests.collect(), Marks::of(&self.report.violations), true)
    }

    fn quality(&self) -> Markup {
        let (marks, total) = (Marks::of(&self.report.violations), &self.report.total);
        let row = |Customer { id, indicators: it, .. }: &Customer| {
            let label = if marks.named(id).is_some() { format!("! {id}") } else { id.clone() };
            (label, it.quality(), format!("{} of {}", it.made, it.requested))
        };
        let mut rows: Vec<_> = self.report.customers.iter().map(row).collect();
        rows.sort_by(|a, b| a.1.total_cmp(&b.1));
        let caption =
            format!("Visits made of those requested, worst first. In all, {} of {}.", total.made, total.requested);
        section("Quality of service", &caption, html! { div.columns { (bars(&rows, Some(1.0))) } })
    }
}

impl View for Shown<'_> {
    fn json(&self) -> serde_json::Value {
        show::checked_json(self.instance, self.report)
    }

    fn text(&self) -> String {
        show::checked(self.plan, self.report)
    }

    fn title(&self) -> [&str; 2] {
        ["Patrols", &self.instance.problem().name]
    }

    fn pictures(&self) -> Markup {
        let tours = self.tours();
        html! { (tours.timelines()) (tours.maps(&coordinates(&self.instance.problem().locations))) (self.quality()) }
    }

    fn sheets(&self) -> Vec<Sheet> {
        let requests = &self.instance.problem().requests;
        vec![self.tours().sheet(row!["period", "stop", "customer", "request", "service"], |tour, number, stop| {
            let request = &requests[stop.subject];
            row![&tour.name, number, &request.location, &request.id, &request.service]
        })]
    }
}
