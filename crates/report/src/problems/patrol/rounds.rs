//! The cars' weeks.

use metaheur_patrol::{Instance, Problem};

use crate::rounds::{Diary, Rounds, clock, event, visit_name, window};
use crate::rows::Rows;
use crate::sheet::Cell;
use crate::tours::Tour;
use crate::{Checked, Handout, row, sheet};

const CAR: [&str; 9] = ["period", "no", "from", "to", "site", "address", "visit", "window", "note"];

/// A page or sheet for each car that has a route.
impl Handout for Instance {
    fn pages(checked: &Checked<Self>) -> String {
        Rounds::patrol(checked).pages()
    }

    fn workbook(checked: &Checked<Self>) -> metaheur_files::Result<Vec<u8>> {
        sheet::workbook(&Rounds::patrol(checked).sheets())
    }
}

impl Rounds {
    /// For each car that has a route. A problem without cars has one.
    fn patrol(checked: &Checked<Instance>) -> Self {
        let problem = checked.instance.problem();
        let tours = checked.tours();
        let name = |tour: &Tour| if problem.cars.is_empty() { "Patrol".to_owned() } else { tour.name.clone() };
        let diary = |car: usize| {
            let own: Vec<_> = tours.all().iter().filter(|tour| problem.cars.is_empty() || tour.colour == car).collect();
            let rows =
                Rows::new(CAR.map(Cell::from).into(), own.iter().flat_map(|tour| night(problem, tour)).collect());
            Some(Diary { name: name(own.first()?), remark: String::new(), rows })
        };
        let line = |tour: &Tour| {
            let itinerary = tour.itinerary;
            row![&tour.group.1, name(tour), itinerary.stops.len(), clock(itinerary.leave), clock(itinerary.back)]
        };
        Self {
            title: problem.name.clone(),
            violations: checked.report.violations.clone(),
            overview: Rows::new(
                row!["period", "car", "visits", "leaves", "back"],
                tours.all().iter().map(line).collect(),
            ),
            staff: (0..problem.cars.len().max(1)).filter_map(diary).collect(),
            patients: Vec::new(),
        }
    }
}

fn night(problem: &Problem, tour: &Tour) -> Vec<Vec<Cell>> {
    let period = &tour.group.1;
    let itinerary = tour.itinerary;
    let base = &problem.locations[itinerary.home].id;
    let mut rows = vec![event(period, &[itinerary.leave], format!("Leave {base}"), CAR.len())];
    for (stop, number) in itinerary.stops.iter().zip(1..) {
        let it = &problem.requests[stop.subject];
        let from = clock(stop.start);
        let to = clock(stop.end);
        let visit = visit_name(&it.id, &it.location);
        rows.push(row![period, number, from, to, &it.location, &it.address, visit, window(stop.window), &it.note]);
    }
    rows.push(event(period, &[itinerary.back], format!("Back at {base}"), CAR.len()));
    rows
}
