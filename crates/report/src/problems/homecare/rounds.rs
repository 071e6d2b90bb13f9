//! The carers' and the patients' weeks.

use std::collections::BTreeMap;

use metaheur_routing::Stop;
use metaheur_routing::homecare::Instance;

use super::text;
use crate::rounds::{Diary, Rounds, clock, event, visit_name, window};
use crate::rows::Rows;
use crate::sheet::Cell;
use crate::tours::{Tour, positions};
use crate::{Checked, Handout, row, sheet};

const CARER: [&str; 10] = ["day", "no", "from", "to", "patient", "address", "visit", "window", "with", "note"];

/// By request and day, who comes and one of their stops.
type Teams<'a> = BTreeMap<(usize, usize), Vec<(&'a Tour<'a>, &'a Stop)>>;

/// A page or sheet for each carer who has a route, and who comes when to each patient.
impl Handout for Instance {
    fn pages(checked: &Checked<Self>) -> String {
        Rounds::homecare(checked).pages()
    }

    fn workbook(checked: &Checked<Self>) -> metaheur_files::Result<Vec<u8>> {
        sheet::workbook(&Rounds::homecare(checked).sheets())
    }
}

impl Rounds {
    /// For each carer who has a route, and each patient who is visited.
    fn homecare(checked: &Checked<Instance>) -> Self {
        let problem = checked.instance.problem();
        let tours = checked.tours();
        let mut teams = Teams::new();
        for tour in tours.all() {
            tour.itinerary
                .stops
                .iter()
                .for_each(|stop| teams.entry((stop.subject, tour.group.0)).or_default().push((tour, stop)));
        }
        let patient = positions(problem.patients.iter().map(|it| &*it.id));
        let patient_of = problem.requests.iter().map(|it| patient(&it.patient).unwrap_or_default()).collect();
        let week = Week { checked, teams, patient_of };
        let workloads = text::workloads(checked.instance, checked.report);
        let figure = |text: String| text.parse::<f64>().map_or(text.into(), Cell::from);
        let workload =
            |row: Vec<String>| row![&row[0]].into_iter().chain(row.into_iter().skip(1).map(figure)).collect();
        let headings = ["minutes of travel and care"].iter().chain(&text::WORKLOAD[1..]).map(|&it| it.into());
        Self {
            title: problem.name.clone(),
            violations: checked.report.violations.clone(),
            overview: Rows::new(headings.collect(), workloads.into_iter().map(workload).collect()),
            staff: (0..problem.nurses.len()).filter_map(|nurse| week.carer(nurse, tours.all())).collect(),
            patients: week.patients(),
        }
    }
}

struct Week<'a> {
    checked: &'a Checked<'a, Instance>,
    teams: Teams<'a>,
    /// By request.
    patient_of: Vec<usize>,
}

impl Week<'_> {
    fn carer(&self, nurse: usize, tours: &[Tour]) -> Option<Diary> {
        let rows: Vec<_> = tours.iter().filter(|tour| tour.colour == nurse).flat_map(|tour| self.day(tour)).collect();
        let name = self.checked.instance.problem().nurses[nurse].id.clone();
        (!rows.is_empty()).then(|| Diary {
            name,
            remark: String::new(),
            rows: Rows::new(CARER.map(Cell::from).into(), rows),
        })
    }

    fn day(&self, tour: &Tour) -> Vec<Vec<Cell>> {
        let problem = self.checked.instance.problem();
        let day = &tour.group.1;
        let itinerary = tour.itinerary;
        let home = &problem.locations[itinerary.home].id;
        let mut rows = vec![event(day, &[itinerary.leave], format!("Leave {home}"), CARER.len())];
        for (stop, number) in itinerary.stops.iter().zip(1..) {
            rows.push(self.visit(tour, stop, number));
            for start in &self.checked.plan.routes[itinerary.route].visits[stop.visit].breaks {
                let taken =
                    problem.nurses[tour.colour].breaks.iter().find(|it| (it.window[0]..=it.window[1]).contains(start));
                rows.extend(taken.map(|it| event(day, &[start.0, start.0 + it.duration], "Break".into(), CARER.len())));
            }
        }
        rows.push(event(day, &[itinerary.back], format!("Back at {home}"), CARER.len()));
        rows
    }

    fn visit(&self, tour: &Tour, stop: &Stop, number: usize) -> Vec<Cell> {
        let problem = self.checked.instance.problem();
        let request = &problem.requests[stop.subject];
        let patient = &problem.patients[self.patient_of[stop.subject]];
        let team = self.teams[&(stop.subject, tour.group.0)].iter().map(|it| &*it.0.name);
        let others = team.filter(|&name| name != tour.name).collect::<Vec<_>>().join(", ");
        let from = clock(stop.start);
        let to = clock(stop.end);
        let visit = visit_name(&request.id, &patient.id);
        row![
            &tour.group.1,
            number,
            from,
            to,
            &patient.id,
            &patient.address,
            visit,
            window(stop.window),
            others,
            &request.note
        ]
    }

    fn patients(&self) -> Vec<Diary> {
        let problem = self.checked.instance.problem();
        let mut teams: Vec<_> = self.teams.values().collect();
        let patient_of = |team: &[(&Tour, &Stop)]| self.patient_of[team[0].1.subject];
        teams.sort_by_key(|team| (patient_of(team), team[0].0.group.0, team[0].1.start));
        let diary = |teams: &[&Vec<(&Tour, &Stop)>]| {
            let patient = &problem.patients[patient_of(teams[0])];
            let rows = teams.iter().map(|team| {
                let (tour, stop) = team[0];
                let who = team.iter().map(|it| &*it.0.name).collect::<Vec<_>>().join(" and ");
                row![
                    &tour.group.1,
                    clock(stop.start),
                    clock(stop.end),
                    visit_name(&problem.requests[stop.subject].id, &patient.id),
                    who
                ]
            });
            let rows = Rows { headings: row!["day", "from", "to", "visit", "who comes"], rows: rows.collect() };
            Diary { name: patient.id.clone(), remark: patient.address.clone(), rows }
        };
        teams.chunk_by(|a, b| patient_of(a) == patient_of(b)).map(diary).collect()
    }
}
