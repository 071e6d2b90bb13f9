//! Routes as pictures and rows.

use maud::{Markup, html};
use metaheur_pages::{number, section, table};
use metaheur_routing::vrp::{Instance, Plan, Report};

use super::show;
use crate::handout::{Checked, View};
use crate::report::Marks;
use crate::report::tours::{Subject, Tour, Tours};
use crate::sheet::{Sheet, row};

pub(super) type Shown<'a> = Checked<'a, Instance, Plan, Report>;

impl Shown<'_> {
    fn tours(&self) -> Tours<'_> {
        let tours = self.report.itineraries.iter().map(|itinerary| Tour {
            group: (0, String::new()),
            name: format!("route {}", itinerary.route + 1),
            colour: itinerary.route,
            itinerary,
        });
        let customer = |node: usize| Subject { id: node.to_string(), label: node.to_string(), location: Some(node) };
        let customers = (0..=self.instance.customers()).map(customer).collect();
        Tours::new(tours, customers, Marks::of(&self.report.violations), false)
    }
}

impl View for Shown<'_> {
    fn json(&self) -> serde_json::Value {
        show::checked_json(self.instance, self.report)
    }

    fn text(&self) -> String {
        show::checked(self.instance, self.plan, self.report)
    }

    fn title(&self) -> [&str; 2] {
        ["Routes", &self.instance.problem().name]
    }

    fn pictures(&self) -> Markup {
        let (tours, problem) = (self.tours(), self.instance.problem());
        let points: Vec<_> = problem.nodes.iter().map(|node| [node.x, node.y]).collect();
        let rows = self.report.routes.iter().zip(&self.plan.routes).zip(1..).map(|((it, customers), route)| {
            [f64::from(route), customers.len() as f64, it.distance, it.load].map(number).into()
        });
        let loads = table(&["route", "customers", "distance", "load"], rows);
        html! {
            (tours.maps(&points))
            (tours.timelines())
            (section("Loads", &format!("A vehicle holds {}.", problem.capacity), html! { div.columns { (loads) } }))
        }
    }

    fn sheets(&self) -> Vec<Sheet> {
        let nodes = &self.instance.problem().nodes;
        vec![self.tours().sheet(row!["route", "stop", "customer", "demand"], |tour, number, stop| {
            row![tour.itinerary.route + 1, number, stop.subject, nodes[stop.subject].demand]
        })]
    }
}
