//! A validated problem.

mod days;
mod timing;

use metaheur_files::{Decimal, Error, Locate, Names, Result, Weekday, at_most, each};

pub(super) use self::timing::{Hours, Liking, Link};
use super::{Nurse, Problem, Request, limits};
use crate::travel::Roads;

/// A problem that is well formed and within the [limits]. It may still have no valid plan.
#[derive(Clone, Debug)]
pub struct Instance {
    problem: Problem,
    pub(super) roads: Roads,
    pub(super) patient_ids: Names,
    pub(super) request_ids: Names,
    pub(super) nurse_ids: Names,
    /// The location of each node: the hospital, the patients, and then the nurses' homes.
    pub(super) places: Vec<usize>,
    /// By request.
    pub(super) needs: Vec<Need>,
    /// By nurse and service.
    pub(super) skills: Vec<Vec<bool>>,
    /// By nurse.
    pub(super) hours: Vec<Hours>,
    /// By patient.
    pub(super) likings: Vec<Liking>,
    /// By request.
    pub(super) links: Vec<Option<Link>>,
    pub(super) is_timed: bool,
    pub(super) is_hhcrsp: bool,
}

/// A request, with its references and defaults looked up.
#[derive(Clone, Debug)]
pub(super) struct Need {
    pub(super) patient: usize,
    pub(super) service: usize,
    pub(super) duration: Decimal,
    /// Those that both the patient and the request allow.
    pub(super) days: Vec<Weekday>,
}

metaheur_problem::common_instance!(Instance, Problem);

impl Instance {
    /// Validates a problem.
    ///
    /// # Errors
    /// At the first fault, with its path.
    pub fn new(problem: Problem) -> Result<Self> {
        admit_numbers(&problem)?;
        let Problem { services, patients, requests, nurses, .. } = &problem;
        let roads = Roads::timed(&problem.locations, &problem.travel)?;
        let service_ids = Names::of("service", "services", services.iter().map(|it| &*it.id))?;
        let patient_ids = Names::of("patient", "patients", patients.iter().map(|it| &*it.id))?;
        let request_ids = Names::of("request", "requests", requests.iter().map(|it| &*it.id))?;
        let nurse_ids = Names::of("nurse", "nurses", nurses.iter().map(|it| &*it.id))?;
        let mut places = vec![roads.ids.find(&problem.hospital.location).within("hospital.location")?];
        places.extend(each("patients", patients, |patient| roads.ids.find(&patient.location).within("location"))?);
        let mut counts = vec![0; patients.len()];
        let needs = each("requests", requests, |request| {
            let need = need(&problem, request, &patient_ids, &service_ids)?;
            counts[need.patient] += 1;
            at_most(counts[need.patient], limits::REQUESTS_EACH, "requests of one patient").map(|()| need)
        })?;
        let skills = each("nurses", nurses, |nurse| skills(nurse, &service_ids))?;
        let hours = each("nurses", nurses, |nurse| Hours::new(&problem, nurse, &roads, &mut places))?;
        let likings = each("patients", patients, |patient| Liking::new(patient, &nurse_ids))?;
        let links = timing::links(requests, &request_ids, &needs)?;
        let is_timed = problem.is_timed();
        Ok(Self {
            problem,
            roads,
            patient_ids,
            request_ids,
            nurse_ids,
            places,
            needs,
            skills,
            hours,
            likings,
            links,
            is_timed,
            is_hhcrsp: false,
        })
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Whether it was read from a file of HHCRSP. Its objective is then that benchmark's, and its plans have that format.
    pub fn is_hhcrsp(&self) -> bool {
        self.is_hhcrsp
    }

    /// The objective, from the millionths that a plan's choices cost.
    pub(super) fn objective(&self, overhead: i128, service: Decimal) -> Decimal {
        match self.is_hhcrsp {
            true => Decimal::ratio(overhead, 3000),
            false => Decimal::ratio(overhead + self.problem.weights.time.millionths_times(service), 1000),
        }
    }

    /// Whether a nurse has the skill for a request, and is not refused.
    pub(super) fn may_serve(&self, nurse: usize, request: usize) -> bool {
        let need = &self.needs[request];
        self.skills[nurse][need.service] && !self.likings[need.patient].refused.contains(&nurse)
    }

    /// The visits of a valid plan. One by two nurses counts twice.
    pub fn visits(&self) -> usize {
        self.problem.requests.iter().map(|request| (request.frequency * request.carers) as usize).sum()
    }

    /// The minutes with patients in the week, which no valid plan can change.
    pub fn service_time(&self) -> Decimal {
        let each = self.needs.iter().zip(&self.problem.requests);
        each.map(|(need, it)| {
            Decimal::from_thousandths(need.duration.thousandths() * i64::from(it.frequency * it.carers))
        })
        .sum()
    }

    /// The time between two nodes, if there is a way.
    pub(super) fn leg(&self, from: usize, to: usize) -> Option<Decimal> {
        self.roads.time(self.places[from], self.places[to])
    }
}

fn admit_numbers(problem: &Problem) -> Result<()> {
    let Problem { weights, services, patients, requests, nurses, .. } = problem;
    for (key, count, limit) in [
        ("services", services.len(), limits::SERVICES),
        ("patients", patients.len(), limits::PATIENTS),
        ("requests", requests.len(), limits::REQUESTS),
        ("nurses", nurses.len(), limits::NURSES),
    ] {
        at_most(count, limit, key).within(key)?;
    }
    weights.time.up_to(limits::RATE).within("weights.time")?;
    weights.overtime_surcharge.up_to(limits::RATE).within("weights.overtime_surcharge")?;
    weights.loyalty.up_to(limits::PRICE).within("weights.loyalty")?;
    weights.worst_lateness.up_to(limits::RATE).within("weights.worst_lateness")?;
    weights.preference.up_to(limits::PRICE).within("weights.preference")?;
    minutes(problem.max_spread, "max_spread")?;
    each("services", services, |service| minutes(Some(service.duration), "duration")).map(drop)
}

fn minutes(time: Option<Decimal>, key: &str) -> Result<()> {
    time.map_or(Ok(()), |time| time.up_to(limits::MINUTES).map(drop).within(key))
}

fn need(problem: &Problem, request: &Request, patients: &Names, services: &Names) -> Result<Need> {
    for (key, count) in [("frequency", request.frequency), ("min_days_apart", request.min_days_apart)] {
        if !(1..=7).contains(&count) {
            let remedy = "write 1 to 7; twice a day is two requests";
            return Err(Error::new(format!("{count} does not fit a week"), remedy).within(key));
        }
    }
    minutes(request.duration, "duration")?;
    timing::admit(request)?;
    let patient = patients.find(&request.patient).within("patient")?;
    let service = services.find(&request.service).within("service")?;
    let lists = [&request.days, &problem.patients[patient].days];
    let days = Weekday::ALL.into_iter().filter(|day| lists.into_iter().flatten().all(|days| days.contains(day)));
    let duration = request.duration.unwrap_or(problem.services[service].duration);
    Ok(Need { patient, service, duration, days: days.collect() })
}

fn skills(nurse: &Nurse, services: &Names) -> Result<Vec<bool>> {
    minutes(Some(nurse.regular_time), "regular_time")?;
    minutes(nurse.max_overtime, "max_overtime")?;
    if let Some(day) = Weekday::ALL.iter().find(|&day| nurse.days.iter().filter(|&it| it == day).count() > 1) {
        return Err(Error::new(format!("{day} is listed twice"), "keep one").within("days"));
    }
    services.subset("services", nurse.services.as_deref())
}
