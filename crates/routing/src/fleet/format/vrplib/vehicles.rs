//! A file's vehicles. Those in a row that are alike become one kind.

use metaheur_files::{Decimal, Error, Locate, Result, at_most, text};

use super::nodes::{customers, has_loads};
use super::sections::{Count, Sections};
use crate::fleet::format::LOAD;
use crate::fleet::limits;
use crate::fleet::problem::{Costs, Problem, Vehicle};
use crate::vrplib::amount;

const ALLOWED: &str = "VEHICLES_ALLOWED_CLIENTS_SECTION";
const HOMES: &str = "VEHICLES_DEPOT_SECTION";

/// Each is by vehicle, or empty.
struct Columns {
    capacities: Vec<Decimal>,
    fixed_costs: Vec<f64>,
    rates: Vec<f64>,
    durations: Vec<Decimal>,
    distances: Vec<Decimal>,
    most_reloads: Vec<Decimal>,
    homes: Vec<Vec<usize>>,
    reloads: Vec<Vec<usize>>,
    windows: Vec<(usize, [Decimal; 2])>,
}

pub(super) fn add(sections: &Sections, problem: &mut Problem) -> Result<()> {
    let count = count(sections, problem.jobs.len())?;
    let columns = Columns::read(sections, count)?;
    let allowed = sections.lists(ALLOWED, Some(count))?;
    // Each with the position of its first vehicle.
    let mut kinds: Vec<(usize, Vehicle)> = Vec::new();
    for at in 0..count.0 {
        let vehicle = columns.vehicle(sections, at, count.0);
        match kinds.last_mut() {
            Some((first, kind)) if *kind == vehicle && allowed.get(*first) == allowed.get(at) => {}
            _ => kinds.push((at, vehicle)),
        }
    }
    at_most(kinds.len(), limits::KINDS, "kinds of vehicle").at_line(sections.file.entry("DIMENSION")?.line)?;
    let ends: Vec<_> = kinds.iter().skip(1).map(|kind| kind.0).chain([count.0]).collect();
    let mut job_at = vec![None; sections.size];
    customers(sections).into_iter().zip(0..).for_each(|(node, job)| job_at[node] = Some(job));
    problem.jobs.iter_mut().for_each(|job| job.vehicles = sections.file.has(ALLOWED).then(Vec::new));
    for ((first, kind), &end) in kinds.into_iter().zip(&ends) {
        let id = if ends.len() == 1 { "vehicle".to_owned() } else { format!("kind{}", problem.vehicles.len() + 1) };
        for job in allowed.get(first).into_iter().flatten().filter_map(|&node| job_at[node]) {
            problem.jobs[job].vehicles.get_or_insert_default().push(id.clone());
        }
        problem.vehicles.push(Vehicle { id, count: end - first, ..kind });
    }
    Ok(())
}

/// Without a number, there is a vehicle for each customer at each depot.
fn count(sections: &Sections, jobs: usize) -> Result<Count> {
    let file = &sections.file;
    let listed = file.get("CAPACITY_SECTION").or(file.get(HOMES)).map(|entry| entry.rows.len());
    let usual = if sections.variant.contains("TSP") {
        1
    } else {
        jobs.saturating_mul(sections.depots.len()).min(limits::VEHICLES)
    };
    let stated = file.optional("VEHICLES", |word| {
        let count = text::whole(word)? as usize;
        // More than one for each customer are of use only where they differ.
        let count = if listed.is_some() { count } else { count.min(limits::VEHICLES) };
        at_most(count, limits::VEHICLES, "vehicles").map(|()| count)
    })?;
    if let Some(entry) = file.get("VEHICLES").filter(|_| sections.depots.len() > 1 && !file.has(HOMES)) {
        return Err(
            Error::new("it is not said which depot each vehicle has", format!("add a {HOMES}")).at_line(entry.line)
        );
    }
    Ok((stated.or(listed).unwrap_or(usual), "VEHICLES"))
}

impl Columns {
    fn read(sections: &Sections, count: Count) -> Result<Self> {
        let file = &sections.file;
        if has_loads(sections) && !file.has("CAPACITY_SECTION") {
            file.entry("CAPACITY")?;
        }
        let first_of = |names: &[&str]| {
            let columns = names.iter().map(|name| sections.decimals(name, count)).collect::<Result<Vec<_>>>()?;
            Ok(columns.into_iter().find(|column| !column.is_empty()).unwrap_or_default())
        };
        let costs = |name| sections.column(name, count, |cost| amount(cost, limits::NUMBER));
        // In the files of Christofides, Mingozzi and Toth, DISTANCE includes the service times.
        let is_time =
            !file.has("TIME_WINDOW_SECTION") && (file.has("SERVICE_TIME") || file.has("SERVICE_TIME_SECTION"));
        let [as_time, as_distance] = if is_time { ["DISTANCE", ""] } else { ["", "DISTANCE"] };
        Ok(Self {
            capacities: sections.decimals("CAPACITY", count)?,
            fixed_costs: costs("VEHICLES_FIXED_COST")?,
            rates: costs("VEHICLES_UNIT_DISTANCE_COST")?,
            durations: first_of(&["VEHICLES_MAX_DURATION", "MAX_DURATION", "DURATION", as_time])?,
            distances: first_of(&["VEHICLES_MAX_DISTANCE", "MAX_DISTANCE", as_distance])?,
            most_reloads: sections.decimals("VEHICLES_MAX_RELOADS", count)?,
            homes: sections.lists(HOMES, Some(count))?,
            reloads: sections.lists("VEHICLES_RELOAD_DEPOT_SECTION", Some(count))?,
            windows: sections.windows()?,
        })
    }

    fn vehicle(&self, sections: &Sections, at: usize, count: usize) -> Vehicle {
        let in_turn = sections.depots[at * sections.depots.len() / count];
        let home = self.homes.get(at).and_then(|nodes| nodes.first().copied()).unwrap_or(in_turn);
        let unit = if sections.variant == "HFVRP" { 100.0 } else { 1.0 };
        let costs = Costs::by_distance(self.rates.get(at).map_or(1.0, |rate| rate / unit));
        let vehicle = Vehicle {
            start: Some(sections.id(home)),
            end: (sections.variant != "OVRP").then(|| sections.id(home)),
            shift: self.windows.get(home).map(|(_, window)| window.map(Into::into)),
            capacity: self.capacities.get(at).map(|&capacity| (LOAD.to_owned(), capacity)).into_iter().collect(),
            costs: costs.fixed(self.fixed_costs.get(at).map_or(0.0, |cost| cost / unit)),
            max_duration: self.durations.get(at).copied(),
            max_distance: self.distances.get(at).copied(),
            max_trips: self.most_reloads.get(at).map(|reloads| 1 + reloads.to_f64() as usize),
            ..Vehicle::new("")
        };
        self.reloads.get(at).into_iter().flatten().fold(vehicle, |vehicle, &node| vehicle.reload(sections.id(node), 0))
    }
}
