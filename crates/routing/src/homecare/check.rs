//! Plain evaluation from scratch. It uses none of the solvers' evaluation.

mod starts;
mod timing;

use std::collections::{BTreeSet, HashSet};

use metaheur::{Place, Violation};
use metaheur_files::{Decimal, Names, Weekday};

use super::instance::Hours;
use super::{Instance, Plan, Route};
use crate::Itinerary;

/// What a check finds. Times are minutes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every broken rule. Its place is a route, a visit of one, or a request.
    pub violations: Vec<Violation>,
    /// The objective: the weighted sum of travel, service, overtime, loyalty, lateness and preferences, rounded once. For HHCRSP it is a
    /// third of travel, lateness and the worst lateness.
    pub cost: Decimal,
    /// The same without service, which no plan can change.
    pub overhead: Decimal,
    /// That without loyalty too.
    pub driving_cost: Decimal,
    /// The time on the road.
    pub travel: Decimal,
    /// The time with patients.
    pub service: Decimal,
    /// The routes' time beyond their nurses' regular time.
    pub overtime: Decimal,
    /// The sum over patients of the different nurses who visit them.
    pub loyalty: usize,
    /// The time by which visits start after windows that allow it.
    pub lateness: Decimal,
    /// That at each request's price.
    pub lateness_cost: Decimal,
    /// The largest of one visit.
    pub worst_lateness: Decimal,
    /// The visits by nurses whom a patient does not prefer.
    pub unpreferred: usize,
    /// The highest mean day less the lowest.
    pub spread: Decimal,
    /// By nurse.
    pub workloads: Vec<Workload>,
    /// By patient, the positions of the nurses who visit.
    pub nurses_of: Vec<BTreeSet<usize>>,
    /// The routes with their times.
    pub itineraries: Vec<Itinerary>,
}

/// One nurse's week.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Workload {
    /// The visits made.
    pub visits: usize,
    /// The working time of Monday to Sunday.
    pub days: [Decimal; 7],
    /// The week's overtime.
    pub overtime: Decimal,
    /// The week's working time over the nurse's working days, if there are any.
    pub mean_day: Option<Decimal>,
}

impl Report {
    /// Whether no rule is broken.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }

    /// What is minimised: the cost.
    pub fn objective(&self) -> Decimal {
        self.cost
    }
}

/// Names each rule that a plan breaks, and works out its cost, the workloads, and who visits each patient.
pub fn check(instance: &Instance, plan: &Plan) -> Report {
    let problem = instance.problem();
    let report = Report {
        workloads: vec![Workload::default(); problem.nurses.len()],
        nurses_of: vec![BTreeSet::new(); problem.patients.len()],
        ..Report::default()
    };
    let mut checker =
        Checker { instance, place: Place::Whole, report, days: vec![Vec::new(); problem.requests.len()], lateness: 0 };
    let mut seen = HashSet::new();
    for (position, route) in plan.routes.iter().enumerate() {
        checker.place = Place::Row(position);
        let Some(nurse) = checker.find(&instance.nurse_ids, &route.nurse, "unknown-nurse") else { continue };
        if !seen.insert((nurse, route.day)) {
            checker.breaks("duplicate-route", format!("{} has two routes on {}", route.nurse, route.day));
        }
        if !route.visits.is_empty() {
            checker.route(route, position, nurse);
        }
    }
    (0..problem.requests.len()).for_each(|request| checker.request(request));
    if instance.is_timed {
        checker.times(plan);
    }
    checker.place = Place::Whole;
    checker.spread();
    let mut report = checker.priced();
    report.violations.extend(Violation::of_claims(
        (&problem.name, plan.instance.as_deref()),
        (report.cost.thousandths(), plan.objective.map(Decimal::thousandths)),
    ));
    report
}

struct Checker<'a> {
    instance: &'a Instance,
    /// Where it is looking.
    place: Place,
    report: Report,
    /// By request.
    days: Vec<Vec<Weekday>>,
    /// Its cost, in millionths.
    lateness: i128,
}

impl Checker<'_> {
    fn breaks(&mut self, rule: &'static str, text: String) {
        self.breaks_during([], rule, text);
    }

    fn breaks_during(&mut self, periods: impl IntoIterator<Item = usize>, rule: &'static str, text: String) {
        self.report.violations.push(Violation::new(rule, text).at(self.place.clone()).during(periods));
    }

    fn find(&mut self, names: &Names, id: &str, rule: &'static str) -> Option<usize> {
        names.find(id).map_err(|error| self.breaks(rule, error.to_string())).ok()
    }

    fn route(&mut self, Route { nurse: who, day, visits }: &Route, position: usize, index: usize) {
        let (instance, nurse) = (self.instance, &self.instance.problem().nurses[index]);
        if !nurse.days.contains(day) {
            self.breaks("day-off", format!("{who} does not work on {day}"));
        }
        let Hours { node: home, open: leave, .. } = instance.hours[index];
        let mut at = home;
        let mut service = Decimal::ZERO;
        let mut travel = Decimal::ZERO;
        let mut itinerary = Itinerary::new(position, instance.places[home], leave);
        for (visit, id) in visits.iter().map(|visit| &visit.request).enumerate() {
            self.place = Place::Cell(position, visit);
            let Some(request) = self.find(&instance.request_ids, id, "unknown-request") else { continue };
            let (need, kind) = (&instance.needs[request], &instance.problem().requests[request].service);
            if !need.days.contains(day) {
                self.breaks("unavailable-day", format!("{id} may not fall on {day}"));
            }
            if !instance.skills[index][need.service] {
                self.breaks("not-qualified", format!("{who} may not perform {kind}, for {id} on {day}"));
            }
            self.liking(need.patient, index, *day);
            self.days[request].push(*day);
            self.report.nurses_of[need.patient].insert(index);
            travel += self.drive([at, need.patient + 1], who, *day);
            let start = leave + travel + service;
            (at, service) = (need.patient + 1, service + need.duration);
            itinerary.stop([visit, request, instance.places[at]], [start, start, start + need.duration], None);
        }
        self.place = Place::Row(position);
        travel += self.drive([at, home], who, *day);
        let overtime = (service + travel - nurse.regular_time).max(Decimal::ZERO);
        if let Some(most) = nurse.max_overtime.filter(|&most| overtime > most) {
            self.breaks("max-overtime", format!("{who} has {overtime} minutes of overtime on {day}, over {most}"));
        }
        let Report { workloads, travel: all_travel, service: all_service, overtime: all_overtime, .. } =
            &mut self.report;
        (*all_travel, *all_service, *all_overtime) =
            (*all_travel + travel, *all_service + service, *all_overtime + overtime);
        workloads[index].visits += itinerary.stops.len();
        workloads[index].days[*day as usize] += service + travel;
        workloads[index].overtime += overtime;
        self.report.itineraries.push(itinerary.back_at(leave + travel + service));
    }

    fn liking(&mut self, patient: usize, nurse: usize, day: Weekday) {
        let problem = self.instance.problem();
        let liking = &self.instance.likings[patient];
        self.report.unpreferred += usize::from(liking.prefers_others_to(nurse));
        if liking.refused.contains(&nurse) {
            let (patient, nurse) = (&problem.patients[patient].id, &problem.nurses[nurse].id);
            self.breaks("refused-nurse", format!("{patient} has refused {nurse}, who comes on {day}"));
        }
    }

    fn drive(&mut self, nodes: [usize; 2], who: &str, day: Weekday) -> Decimal {
        let instance = self.instance;
        instance.leg(nodes[0], nodes[1]).unwrap_or_else(|| {
            let [from, to] = nodes.map(|node| &instance.problem().locations[instance.places[node]].id);
            self.breaks("no-way", format!("{who} has no way from {from} to {to} on {day}"));
            Decimal::ZERO
        })
    }

    fn request(&mut self, index: usize) {
        let (request, mut days) = (&self.instance.problem().requests[index], std::mem::take(&mut self.days[index]));
        let (id, apart) = (&request.id, request.min_days_apart);
        self.place = Place::named(id);
        days.sort();
        if request.carers > 1 {
            for team in days.chunk_by(|a, b| a == b).filter(|team| team.len() != request.carers as usize) {
                let text = format!(
                    "{id} of {} needs {} nurses on {}, and has {}",
                    request.patient,
                    request.carers,
                    team[0],
                    team.len()
                );
                self.breaks_during([team[0] as usize], "carers", text);
            }
            days.dedup();
        }
        if days.len() != request.frequency as usize {
            let is_short = days.len() < request.frequency as usize;
            let suspects = if is_short { self.free_days(index, &days) } else { days.clone() };
            let names: Vec<_> = suspects.iter().map(Weekday::to_string).collect();
            let when = match (names.is_empty(), is_short) {
                (true, _) => "has no day left for another".to_owned(),
                (_, true) => format!("lacks one on {}", names.join(" or ")),
                _ => format!("has them on {}", names.join(", ")),
            };
            let text =
                format!("{id} has {} visits, and needs {}: {} {when}", days.len(), request.frequency, request.patient);
            self.breaks_during(suspects.iter().map(|&day| day as usize), "frequency", text);
        }
        for pair in days.windows(2).filter(|pair| pair[1].since(pair[0]) < apart as usize) {
            self.breaks_during(
                pair.iter().map(|&day| day as usize),
                "min-days-apart",
                format!("{id} is on {} and {}, less than {apart} apart", pair[0], pair[1]),
            );
        }
    }

    /// The days on which a request could have another visit.
    fn free_days(&self, index: usize, visited: &[Weekday]) -> Vec<Weekday> {
        let apart = self.instance.problem().requests[index].min_days_apart as usize;
        let is_free = |day: &Weekday| visited.iter().all(|&other| (*day as usize).abs_diff(other as usize) >= apart);
        Weekday::ALL.into_iter().filter(|day| self.instance.needs[index].days.contains(day)).filter(is_free).collect()
    }

    fn spread(&mut self) {
        let problem = self.instance.problem();
        for (workload, nurse) in self.report.workloads.iter_mut().zip(&problem.nurses) {
            let week = i128::from(workload.days.into_iter().sum::<Decimal>().thousandths());
            workload.mean_day = (!nurse.days.is_empty()).then(|| Decimal::ratio(week, nurse.days.len() as i128));
        }
        let means = || self.report.workloads.iter().filter_map(|workload| workload.mean_day);
        let spread = means().max().unwrap_or_default() - means().min().unwrap_or_default();
        if let Some(most) = problem.max_spread.filter(|&most| spread > most) {
            self.breaks("max-spread", format!("the nurses' mean days differ by {spread} minutes, over {most}"));
        }
        self.report.spread = spread;
    }

    fn priced(self) -> Report {
        let (weights, report) = (self.instance.problem().weights, self.report);
        let loyalty = report.nurses_of.iter().map(BTreeSet::len).sum();
        let driving = weights.time.millionths_times(report.travel)
            + weights.overtime_surcharge.millionths_times(report.overtime)
            + weights.preference.millionths_times((report.unpreferred as i32).into())
            + weights.worst_lateness.millionths_times(report.worst_lateness)
            + self.lateness;
        let overhead = driving + weights.loyalty.millionths_times((loyalty as i32).into());
        Report {
            cost: self.instance.objective(overhead, report.service),
            overhead: self.instance.objective(overhead, Decimal::ZERO),
            driving_cost: self.instance.objective(driving, Decimal::ZERO),
            lateness_cost: self.instance.objective(self.lateness, Decimal::ZERO),
            loyalty,
            ..report
        }
    }
}
