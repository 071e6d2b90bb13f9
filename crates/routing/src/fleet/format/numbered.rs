//! Plans in which a stop is the number of its location: VRPLIB's `.sol`, and TSPLIB's `.tour`.

use metaheur_files::{Error, Locate, Result, text};

use crate::fleet::check::drives;
use crate::fleet::drive::Drive;
use crate::fleet::instance::{Instance, Seat};
use crate::fleet::plan::{Plan, Route, Stop};
use crate::vrplib::solution;

const TOUR: &str = "TOUR_SECTION";

/// The job at each location.
fn jobs_by_location(instance: &Instance) -> Result<Vec<Option<usize>>> {
    let problem = instance.problem();
    let shared = |location: usize| {
        let cause = format!("this format knows a stop by its location, and {} has two", problem.locations[location].id);
        Err(Error::new(cause, "use a plan that ends in .json"))
    };
    let mut jobs = vec![None; problem.locations.len()];
    for (job, links) in instance.jobs.iter().enumerate() {
        if jobs[links.location].replace(job).is_some() {
            return shared(links.location);
        }
    }
    let mut reloads = instance.vehicles.iter().flat_map(|vehicle| &vehicle.reloads);
    reloads.find(|&&location| jobs[location].is_some()).copied().map_or(Ok(jobs), shared)
}

/// For each kind, the vehicles before it.
fn vehicles_before(instance: &Instance) -> Vec<usize> {
    instance.problem().vehicles.iter().scan(0, |sum, kind| Some(std::mem::replace(sum, *sum + kind.count))).collect()
}

pub(super) fn read(instance: &Instance, text: &str) -> Result<Plan> {
    let problem = instance.problem();
    let solution = if text.to_uppercase().contains(TOUR) { read_tour(instance, text)? } else { solution::read(text)? };
    let jobs = jobs_by_location(instance)?;
    let before = vehicles_before(instance);
    let name = |number: usize| {
        let seat = before
            .partition_point(|&it| it < number)
            .checked_sub(1)
            .map(|it| Seat { vehicle: it, number: number - before[it] });
        let seat = seat.filter(|seat| seat.number <= problem.vehicles[seat.vehicle].count);
        seat.map_or(format!("#{number}"), |seat| instance.name_of(seat))
    };
    let stop = |&location: &usize| match jobs.get(location) {
        Some(&Some(job)) => Stop::job(&problem.jobs[job].id),
        Some(None) => Stop::reload(&problem.locations[location].id),
        None => Stop::job(format!("#{location}")),
    };
    let routes = solution
        .routes
        .iter()
        .zip(1..)
        .map(|(it, line)| Route::new(name(it.number.unwrap_or(line)), it.stops.iter().map(stop)));
    Ok(Plan { objective: solution.cost, ..Plan::new(routes.collect()) })
}

/// It has the locations' ids, and may begin anywhere.
fn read_tour(instance: &Instance, text: &str) -> Result<solution::Solution> {
    text::admit_words(text)?;
    let lines = text::words(text).skip_while(|(_, words)| !words[0].to_uppercase().starts_with(TOUR)).skip(1);
    let words = lines.flat_map(|(line, words)| words.into_iter().map(move |word| (line, word)));
    let ids = words.take_while(|(_, word)| *word != "-1" && !word.eq_ignore_ascii_case("EOF"));
    let mut stops = ids.map(|(line, id)| instance.location_ids.find(id).at_line(line)).collect::<Result<Vec<_>>>()?;
    let start = instance.vehicles.first().and_then(|vehicle| vehicle.start);
    if let Some(at) = stops.iter().position(|&location| Some(location) == start) {
        stops.rotate_left(at);
        stops.remove(0);
    }
    Ok(solution::Solution { routes: vec![solution::Route { number: None, stops }], cost: None })
}

fn locations(drive: &Drive) -> Vec<usize> {
    drive.calls.iter().map(|&call| drive.location(call)).collect()
}

/// A vehicle without a route gets no line.
pub(super) fn write_solution(instance: &Instance, plan: &Plan) -> Result<String> {
    jobs_by_location(instance)?;
    let before = vehicles_before(instance);
    let line = |drive: &Drive| solution::line(before[drive.seat.vehicle] + drive.seat.number, &locations(drive));
    let routes: String = drives(instance, plan, &mut Vec::new()).iter().map(line).collect();
    Ok(routes + &solution::write([].into_iter(), plan.objective))
}

pub(super) fn write_tour(instance: &Instance, plan: &Plan) -> Result<String> {
    let problem = instance.problem();
    jobs_by_location(instance)?;
    let is_numbered = problem.locations.iter().all(|location| location.id.parse::<u32>().is_ok());
    if !matches!(&problem.vehicles[..], [kind] if kind.count == 1) || !is_numbered {
        return Err(Error::new(
            "a tour is for one vehicle and numbered locations",
            "use a plan that ends in .sol or .json",
        ));
    }
    let stops: Vec<_> = drives(instance, plan, &mut Vec::new()).iter().flat_map(locations).collect();
    let ids: Vec<_> =
        instance.vehicles[0].start.into_iter().chain(stops).map(|it| &*problem.locations[it].id).collect();
    Ok(format!("TYPE : TOUR\nDIMENSION : {}\n{TOUR}\n{}\n-1\nEOF\n", ids.len(), ids.join("\n")))
}
