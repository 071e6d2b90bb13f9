//! A request that has been read.

use std::collections::BTreeMap;

use metaheur_files::json::{admit_size, has_key, read_foreign};
use metaheur_files::{Error, Locate, Result, at_most};
use serde_json::Value;

use super::data::{Data, Matrices, Rows, USUAL_PROFILE};
use super::places::Places;
use crate::fleet::limits;
use crate::fleet::problem::Matrix;

/// How a request that we write marks a missing road.
const NO_ROAD: u32 = 999_999_999;

/// A valid request. It may still lack matrices.
#[derive(Clone, Debug)]
pub struct Request {
    /// Without its matrices. Each vehicle's breaks are in the order of their windows.
    pub(super) data: Data,
    pub(super) places: Places,
    /// Between those places, for each profile that a vehicle has.
    pub(super) matrices: BTreeMap<String, Matrices<Matrix>>,
}

/// Whether a text of JSON is a request, rather than a problem of ours.
#[doc(hidden)]
pub fn is_request(text: &str) -> bool {
    !has_key(text, "problem") && !has_key(text, "locations") && has_key(text, "vehicles")
}

impl Request {
    /// Reads a request.
    ///
    /// # Errors
    /// If it is not valid, or has a key that VROOM 1.15 does not know.
    pub fn parse(text: &str) -> Result<Self> {
        admit_size(text)?;
        read_foreign(text, Self::new)
    }

    fn new(mut data: Data) -> Result<Self> {
        if data.vehicles.is_empty() || data.task_count() == 0 {
            return Err(Error::new("it has no vehicle or no task", "give `vehicles`, and `jobs` or `shipments`"));
        }
        at_most(data.task_count(), limits::JOBS, "tasks")?;
        at_most(data.vehicles.len(), limits::KINDS, "vehicles").within("vehicles")?;
        if let Some(rows) = data.matrix.take() {
            if !data.matrices.is_empty() {
                return Err(Error::new("it stands beside `matrices`", "keep those alone").within("matrix"));
            }
            data.matrices
                .insert(USUAL_PROFILE.into(), Matrices { durations: Some(rows), distances: None, costs: None });
        }
        let places = Places::of(&data)?;
        let given = std::mem::take(&mut data.matrices);
        let mut matrices = BTreeMap::new();
        for profile in data.vehicles.iter().map(|vehicle| vehicle.profile()) {
            if !matrices.contains_key(profile) {
                let used = used(given.get(profile), &places).within(profile).within("matrices")?;
                matrices.insert(profile.to_owned(), used);
            }
        }
        at_most(matrices.len(), limits::PROFILES, "profiles").within("vehicles")?;
        let mut request = Self { data, places, matrices };
        request.admit()?;
        request.data.vehicles.iter_mut().for_each(|it| it.breaks.sort_by_key(|pause| pause.windows()[0]));
        Ok(request)
    }

    /// Its jobs, pickups and deliveries.
    pub fn tasks(&self) -> usize {
        self.data.task_count()
    }

    /// The profiles that lack durations, or distances that are needed: by a vehicle's costs or limits, or for `geometry`.
    #[doc(hidden)]
    pub fn lacking_profiles(&self, geometry: bool) -> Vec<&str> {
        let lacks = |(profile, matrices): &(&String, &Matrices<Matrix>)| {
            let is_needed = || self.data.vehicles.iter().any(|it| it.profile() == *profile && it.needs_distances());
            matrices.durations.is_none() || matrices.distances.is_none() && (geometry || is_needed())
        };
        self.matrices.iter().filter(lacks).map(|it| &**it.0).collect()
    }

    /// The request with the matrices that it has by now, as one line. Its places are numbered anew.
    pub fn json(&self) -> String {
        let mut data = self.data.clone();
        let ends = data.shipments.iter_mut().flat_map(|it| [&mut it.pickup, &mut it.delivery]);
        for (task, &place) in data.jobs.iter_mut().chain(ends).zip(&self.places.of_tasks) {
            task.location_index = Some(place);
        }
        for (vehicle, &ends) in data.vehicles.iter_mut().zip(&self.places.of_vehicles) {
            [vehicle.start_index, vehicle.end_index] = ends;
        }
        let mut value = serde_json::to_value(&data).unwrap_or_default();
        value["matrices"] = Value::Null;
        drop_nulls(&mut value);
        // As values, the matrices would take ten times their size.
        let matrices: Vec<_> =
            self.matrices.iter().map(|(profile, it)| format!("{}:{}", Value::from(&**profile), written(it))).collect();
        let text = value.to_string();
        format!("{},\"matrices\":{{{}}}}}\n", &text[..text.len() - 1], matrices.join(","))
    }
}

fn used(given: Option<&Matrices<Rows>>, places: &Places) -> Result<Matrices<Matrix>> {
    let used = |rows: Option<&Rows>| rows.map(|rows| places.matrix(rows)).transpose();
    Ok(Matrices {
        durations: used(given.and_then(|it| it.durations.as_ref())).within("durations")?,
        distances: used(given.and_then(|it| it.distances.as_ref())).within("distances")?,
        costs: used(given.and_then(|it| it.costs.as_ref())).within("costs")?,
    })
}

fn written(matrices: &Matrices<Matrix>) -> String {
    let whole = |row: &Vec<f64>| row.iter().map(|&leg| (leg as u32).min(NO_ROAD)).collect();
    let named = [("durations", &matrices.durations), ("distances", &matrices.distances), ("costs", &matrices.costs)];
    let rows: BTreeMap<_, Rows> = named
        .into_iter()
        .filter_map(|(key, it)| Some((key, it.as_ref()?.rows().iter().map(whole).collect())))
        .collect();
    serde_json::to_string(&rows).unwrap_or_default()
}

fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(members) => {
            members.retain(|_, member| !member.is_null());
            members.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}
