//! Routes as pictures and rows.

mod text;

use maud::html;
use metaheur::{Lex, Progress};
use metaheur_pages::{number, section, table};
use metaheur_problem::Problem;
use metaheur_routing::vrp::Instance;
use serde::Serialize;

use crate::tours::{Subject, Tour, Tours};
use crate::{Checked, Html, Sheet, View, row};

impl Checked<'_, Instance> {
    fn tours(&self) -> Tours<'_> {
        let tours = self.report.itineraries.iter().map(|itinerary| Tour {
            group: (0, String::new()),
            name: format!("route {}", itinerary.route + 1),
            colour: itinerary.route,
            itinerary,
        });
        let customer = |node: usize| Subject { id: node.to_string(), label: node.to_string(), location: Some(node) };
        let customers = (0..=self.instance.customers()).map(customer).collect();
        Tours::new(tours, customers, self.marks(), false)
    }
}

impl View for Instance {
    const TITLE: &'static str = "Routes";

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        text::figures(checked.instance, checked.plan, checked.report)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        let Lex([unplaced, _]) = progress.best;
        match self.objective_of(progress.best) {
            Some(distance) => format!("distance {}", number(distance)),
            None => format!("{unplaced} customers have no place yet"),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let tours = checked.tours();
        let problem = checked.instance.problem();
        let points: Vec<_> = problem.nodes.iter().map(|node| [node.x, node.y]).collect();
        let rows = checked.report.routes.iter().zip(&checked.plan.routes).zip(1..).map(|((it, customers), route)| {
            [f64::from(route), customers.len() as f64, it.distance, it.load].map(number).into()
        });
        let loads = table(&["route", "customers", "distance", "load"], rows);
        Html(html! {
            (tours.maps(&points))
            (tours.timelines())
            (section("Loads", &format!("A vehicle holds {}.", problem.capacity), html! { div.columns { (loads) } }))
        })
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let nodes = &checked.instance.problem().nodes;
        vec![checked.tours().sheet(row!["route", "stop", "customer", "demand"], |tour, number, stop| {
            row![tour.itinerary.route + 1, number, stop.subject, nodes[stop.subject].demand]
        })]
    }
}
