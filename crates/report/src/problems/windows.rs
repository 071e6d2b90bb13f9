//! Promises and routes as pictures and rows.

mod text;

use std::collections::HashMap;

use maud::{Markup, html};
use metaheur::{Lex, Place, Progress};
use metaheur_files::{Decimal, Minutes};
use metaheur_pages::{legend, section};
use metaheur_problem::Problem;
use metaheur_routing::windows::Instance;
use serde::Serialize;

use crate::sheet::Cell;
use crate::timeline::{Bar, Lane, Timeline};
use crate::tours::{Subject, Tour, Tours, coordinates, positions};
use crate::{Checked, Html, Sheet, View, row};

impl Checked<'_, Instance> {
    /// The scenario of each route.
    fn scenarios(&self) -> Vec<usize> {
        let position = positions(self.instance.problem().scenarios.iter().map(|it| &*it.id));
        self.plan.routes.iter().map(|route| position(&route.scenario).unwrap_or_default()).collect()
    }

    fn tours(&self) -> Tours<'_> {
        let problem = self.instance.problem();
        let scenarios = self.scenarios();
        let mut counts = vec![0; problem.scenarios.len()];
        let tours = self.report.itineraries.iter().map(|itinerary| {
            let scenario = scenarios[itinerary.route];
            counts[scenario] += 1;
            let group = (scenario, problem.scenarios[scenario].id.clone());
            Tour { group, name: format!("route {}", itinerary.route + 1), colour: counts[scenario] - 1, itinerary }
        });
        let location = positions(problem.locations.iter().map(|it| &*it.id));
        let customers = problem.customers.iter().map(|it| Subject::new(&it.id, &it.id, location(&it.location)));
        Tours::new(tours, customers.collect(), self.marks(), problem.depot.clock)
    }

    fn promises(&self) -> Markup {
        let problem = self.instance.problem();
        let scenarios = self.scenarios();
        let marks = self.marks();
        let mut starts = HashMap::<_, Vec<_>>::new();
        let customer = positions(problem.customers.iter().map(|it| &*it.id));
        for itinerary in &self.report.itineraries {
            for stop in &itinerary.stops {
                let colour = scenarios[itinerary.route];
                let broken = marks.at([Place::Cell(itinerary.route, stop.visit)]);
                let span = [stop.start.to_f64(); 2];
                let label = problem.scenarios[colour].id.clone();
                starts.entry(stop.subject).or_default().push(Bar { span, label, colour, broken, ..Bar::default() });
            }
        }
        let mut promises: Vec<_> = self.plan.promises.iter().collect();
        promises.sort_by_key(|promise| promise.window);
        let lane = |promise: &metaheur_routing::windows::Promise| {
            let [from, to] = promise.window.map(|time| self.instance.show(time));
            let span = promise.window.map(Decimal::to_f64);
            let bars = [Bar { span, colour: 7, ..Bar::default() }].into_iter();
            Lane {
                label: format!("{}: {from} to {to}", promise.customer),
                span: None,
                bars: bars
                    .chain(customer(&promise.customer).and_then(|it| starts.remove(&it)).into_iter().flatten())
                    .collect(),
                broken: marks.named(&promise.customer),
            }
        };
        let lanes: Vec<_> = promises.into_iter().map(lane).collect();
        let body = html! { (legend(problem.scenarios.iter().map(|it| &it.id))) (Timeline::new(&lanes).clock(problem.depot.clock).draw(&lanes).0) };
        section("Promised windows", "A grey box is a promise, and a dot the start of its visit in a scenario.", body)
    }
}

impl View for Instance {
    const TITLE: &'static str = "Delivery windows";
    const FURTHER_SHEETS: &'static [&'static str] = &["Promises"];

    fn name(&self) -> &str {
        &self.problem().name
    }

    fn text(checked: &Checked<Self>) -> String {
        text::plan(checked.instance, checked.plan, checked.report)
    }

    fn figures(checked: &Checked<Self>) -> String {
        format!("Expected cost {}.", checked.report.cost)
    }

    fn keys(checked: &Checked<Self>) -> impl Serialize {
        text::keys(checked.instance, checked.report)
    }

    fn progress(&self, progress: &Progress<Self::Cost>) -> String {
        let Lex([unplaced, _]) = progress.best;
        match self.objective_of(progress.best) {
            Some(cost) => format!("expected cost {cost}"),
            None => format!("{unplaced} visits have no place yet"),
        }
    }

    fn pictures(checked: &Checked<Self>) -> Html {
        let tours = checked.tours();
        Html(
            html! { (tours.maps(&coordinates(&checked.instance.problem().locations))) (checked.promises()) (tours.timelines()) },
        )
    }

    fn sheets(checked: &Checked<Self>) -> Vec<Sheet> {
        let customers = &checked.instance.problem().customers;
        let visits =
            checked.tours().sheet(row!["scenario", "route", "stop", "customer", "location"], |tour, number, stop| {
                let customer = &customers[stop.subject];
                row![&tour.group.1, tour.itinerary.route + 1, number, &customer.id, &customer.location]
            });
        let time =
            |it: Decimal| if checked.instance.problem().depot.clock { Cell::from(Minutes(it)) } else { it.into() };
        let promises =
            checked.plan.promises.iter().map(|it| row![&it.customer, time(it.window[0]), time(it.window[1])]);
        vec![visits, Sheet::new(Self::FURTHER_SHEETS[0], row!["customer", "from", "to"], promises)]
    }
}
