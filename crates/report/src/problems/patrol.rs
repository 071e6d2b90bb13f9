//! The rounds as pictures and rows.

mod rounds;
mod text;

pub use text::routes;

use maud::{Markup, html};
use metaheur::Progress;
use metaheur_pages::{bars, section};
use metaheur_patrol::{Customer, Instance};
use serde::Serialize;

use crate::sheet::Cell;
use crate::tours::{Subject, Tour, Tours, coordinates, positions};
use crate::{Checked, Html, Sheet, View, row};

impl Checked<'_, Instance> {
    fn tours(&self) -> Tours<'_> {
        let problem = self.instance.problem();
        let period = positions(problem.periods.iter().map(|it| &*it.id));
        let car = positions(problem.cars.iter().map(|it| &*it.id));
        let tours = self.report.itineraries.iter().map(|itinerary| {
            let route = &self.plan.routes[itinerary.route];
            let group = (period(&route.period).unwrap_or_default(), route.period.clone());
            let own = route.car.as_deref().and_then(&car).or((problem.cars.len() == 1).then_some(0));
            let (colour, name) = own.map_or(group.clone(), |car| (car, problem.cars[car].id.clone()));
            Tour { group, name, colour, itinerary }
        });
        let location = positions(problem.locations.iter().map(|it| &*it.id));
        let requests = problem.requests.iter().map(|it| Subject::new(&it.id, &it.location, location(&it.location)));
        Tours::new(tours, requests.collect(), self.marks(), true)
    }

    fn quality(&self) -> Markup {
        let marks = self.marks();
        let total = &self.report.total;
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

impl View for Instance {
    const TITLE: &'static str = "Patrols";

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.plan, checked.report)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        match progress.best.0 {
            [0, 0, cost] => format!("objective {:.3}", -cost as f64 / 1e6),
            [0, lacking, _] => format!("{lacking} visits short of the floor"),
            [missing, ..] => format!("{missing} mandatory visits have no place yet"),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let tours = checked.tours();
        Html(
            html! { (tours.timelines()) (tours.maps(&coordinates(&checked.instance.problem().locations))) (checked.quality()) },
        )
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let problem = checked.instance.problem();
        let has_cars = !problem.cars.is_empty();
        let with_car = |mut row: Vec<Cell>, car: &str| {
            row.splice(1..1, has_cars.then(|| car.into()));
            row
        };
        let headings = with_car(row!["period", "stop", "customer", "request", "service"], "car");
        vec![checked.tours().sheet(headings, |tour, number, stop| {
            let request = &problem.requests[stop.subject];
            with_car(row![&tour.group.1, number, &request.location, &request.id, &request.service], &tour.name)
        })]
    }
}
