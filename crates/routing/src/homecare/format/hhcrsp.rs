//! The home health care routing and scheduling problem of Mankowska, Meisel and Bierwirth (2014), in the JSON of Ceschia and others.
//!
//! Its one day becomes a Monday, and each service of a patient the request `patient/service`.

use metaheur_files::json::read_foreign;
use metaheur_files::{Decimal, Error, Locate, Minutes, Result, Weekday, each};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use crate::homecare::{
    self, After, Instance, Nurse, Plan, Problem, Request, Route, Service, Visit, Weights, check, limits,
};
use crate::travel::{Location, Matrix, Travel};

#[derive(Deserialize)]
struct File {
    #[serde(default)]
    name: String,
    patients: Vec<Patient>,
    services: Vec<Kind>,
    caregivers: Vec<Caregiver>,
    central_offices: Vec<Office>,
    distances: Matrix,
    #[serde(default, rename = "area")]
    _area: IgnoredAny,
}

/// Later problems of that family have further keys, which must not be passed over.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Patient {
    id: String,
    location: Option<[f64; 2]>,
    time_window: [Decimal; 2],
    required_caregivers: Vec<Need>,
    synchronization: Option<Synchronization>,
}

#[derive(Deserialize)]
struct Need {
    service: String,
    duration: Option<Decimal>,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Synchronization {
    Simultaneous {},
    Sequential { distance: [f64; 2] },
}

#[derive(Deserialize)]
struct Kind {
    id: String,
    default_duration: Decimal,
}

#[derive(Deserialize)]
struct Caregiver {
    id: String,
    abilities: Vec<String>,
}

#[derive(Deserialize)]
struct Office {
    id: String,
    location: Option<[f64; 2]>,
}

fn request_id(patient: &str, service: &str) -> String {
    format!("{patient}/{service}")
}

pub(super) fn parse_instance(text: &str) -> Result<Instance> {
    read_foreign(text, |file: File| {
        let mut instance = Instance::new(problem(file)?).map_err(in_own_words)?;
        instance.is_hhcrsp = true;
        Ok(instance)
    })
}

/// Gives a fault of our problem the file's own path, where that has one.
fn in_own_words(error: Error) -> Error {
    let path = error.path().replacen("travel.times", "distances", 1).replacen("nurses", "caregivers", 1).replacen(
        "].services",
        "].abilities",
        1,
    );
    Error::new(error.cause(), error.remedy()).within(if path.starts_with("requests") { "patients" } else { &path })
}

fn problem(file: File) -> Result<Problem> {
    let [office] = &file.central_offices[..] else {
        return Err(Error::new(format!("there are {} offices", file.central_offices.len()), "list one")
            .within("central_offices"));
    };
    let place = |id: &str, location: Option<[f64; 2]>| {
        location.map_or_else(|| Location::new(id), |[x, y]| Location::at(id, x, y))
    };
    let homes = file.patients.iter().map(|patient| place(&patient.id, patient.location));
    let locations = [place(&office.id, office.location)].into_iter().chain(homes).collect();
    let mut problem = Problem::new(locations, Travel::by_times(file.distances), &office.id);
    problem.name = file.name;
    problem.hospital.departure = Some(0.into());
    problem.weights =
        Weights { overtime_surcharge: 0.into(), loyalty: 0.into(), worst_lateness: 1.into(), ..Weights::default() };
    problem.services = file.services.iter().map(|kind| Service::new(&kind.id, kind.default_duration)).collect();
    problem.patients = file.patients.iter().map(|patient| homecare::Patient::new(&patient.id, &patient.id)).collect();
    problem.requests = each("patients", &file.patients, requests)?.concat();
    let nurse = |it: Caregiver| Nurse {
        services: Some(it.abilities),
        regular_time: limits::HORIZON.into(),
        ..Nurse::new(it.id, [Weekday::Mon])
    };
    problem.nurses = file.caregivers.into_iter().map(nurse).collect();
    Ok(problem)
}

fn requests(patient: &Patient) -> Result<Vec<Request>> {
    let request = |need: &Need| Request {
        duration: need.duration,
        window: Some(patient.time_window.map(Minutes)),
        late_cost: Some(1.into()),
        ..Request::new(request_id(&patient.id, &need.service), &patient.id, &need.service)
    };
    Minutes::interval(patient.time_window.map(Minutes), limits::HORIZON).within("time_window")?;
    match (&patient.required_caregivers[..], &patient.synchronization) {
        ([only], _) => Ok(vec![request(only)]),
        ([first, second], Some(synchronization)) if first.service != second.service => {
            let [least, most] = match synchronization {
                Synchronization::Simultaneous {} => [Decimal::ZERO; 2],
                Synchronization::Sequential { distance } => distance.map(Decimal::nearest),
            };
            let first = request(first);
            let second = request(second).after(After::new(&first.id, least).at_most(most));
            Ok(vec![first, second])
        }
        _ => Err(Error::new(
            "the patient's needs are not clear",
            "list one service, or two different ones with a `synchronization`",
        )),
    }
}

#[derive(Deserialize)]
struct Solution {
    routes: Vec<Tour>,
    #[serde(default, rename = "global_ordering")]
    _ordering: IgnoredAny,
}

#[derive(Deserialize)]
struct Tour {
    #[serde(alias = "caregiver")]
    caregiver_id: String,
    #[serde(default)]
    locations: Vec<Stop>,
}

#[derive(Deserialize)]
struct Stop {
    #[serde(alias = "patient_id")]
    patient: String,
    #[serde(alias = "service_id")]
    service: String,
    /// The start of the service, after any wait.
    arrival_time: Minutes,
    departure_time: Minutes,
}

pub(super) fn parse_plan(text: &str) -> Result<Plan> {
    let visit = |stop: Stop| Visit {
        end: Some(stop.departure_time),
        patient: Some(stop.patient.clone()),
        ..Visit::new(request_id(&stop.patient, &stop.service)).at(stop.arrival_time.0)
    };
    let route =
        |tour: Tour| Route::new(tour.caregiver_id, Weekday::Mon, tour.locations.into_iter().map(visit).collect());
    read_foreign(text, |solution: Solution| Ok(Plan::new(solution.routes.into_iter().map(route).collect())))
}

/// The authors' validator wants a route for every caregiver.
pub(super) fn write_plan(instance: &Instance, plan: &Plan) -> String {
    let problem = instance.problem();
    let itineraries = check(instance, plan).itineraries;
    let stop = |stop: &crate::Stop| {
        let request = &problem.requests[stop.subject];
        json!({ "patient": request.patient, "service": request.service, "arrival_time": stop.start, "departure_time": stop.end })
    };
    let tour = |(index, nurse): (usize, &Nurse)| {
        let own = itineraries.iter().filter(|it| instance.nurse_ids.get(&plan.routes[it.route].nurse) == Some(index));
        json!({ "caregiver_id": nurse.id, "locations": own.flat_map(|it| &it.stops).map(stop).collect::<Value>() })
    };
    format!("{:#}\n", json!({ "routes": problem.nurses.iter().enumerate().map(tour).collect::<Value>() }))
}
