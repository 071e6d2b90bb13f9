//! A location for each node, and a job for each that is no depot.

use metaheur_files::{Decimal, Error, Lines, Locate, Result};

use super::sections::Sections;
use crate::fleet::format::LOAD;
use crate::fleet::limits;
use crate::fleet::problem::Job;
use crate::travel::Location;
use crate::vrplib::amount;

pub(super) fn locations(sections: &Sections, needs_points: bool, lines: &mut Lines) -> Result<Vec<Location>> {
    if !needs_points && !sections.file.has("NODE_COORD_SECTION") {
        return Ok((0..sections.size).map(|node| Location::new(sections.id(node))).collect());
    }
    let location = |(node, (line, [x, y])): (usize, (usize, [f64; 2]))| {
        lines.note(format!("locations[{node}]"), line);
        Location::at(sections.id(node), x, y)
    };
    Ok(sections
        .table("NODE_COORD_SECTION", sections.nodes(), ["x", "y"])?
        .into_iter()
        .enumerate()
        .map(location)
        .collect())
}

/// Whether the file's vehicles carry anything.
pub(super) fn has_loads(sections: &Sections) -> bool {
    !sections.variant.contains("TSP") || sections.file.has("DEMAND_SECTION")
}

pub(super) fn jobs(sections: &Sections, lines: &mut Lines) -> Result<Vec<Job>> {
    let nodes = sections.nodes();
    let demands = match sections.file.has("LINEHAUL_SECTION") {
        true => sections.decimals("LINEHAUL", nodes)?,
        false if has_loads(sections) => {
            sections.file.entry("DEMAND_SECTION").and_then(|_| sections.decimals("DEMAND", nodes))?
        }
        false => Vec::new(),
    };
    let [pickups, services, releases] =
        ["BACKHAUL", "SERVICE_TIME", "RELEASE_TIME"].map(|it| sections.decimals(it, nodes));
    let columns = [demands, pickups?, services?, releases?];
    let prizes = sections.column("PRIZE", nodes, |prize| amount(prize, limits::NUMBER))?;
    let windows = sections.windows()?;
    let groups = groups(sections)?;
    let mut jobs = Vec::new();
    for node in customers(sections) {
        let [demand, pickup, service, release] = columns.each_ref().map(|it| it.get(node).copied().unwrap_or_default());
        let load = |amount: Decimal| (!amount.is_zero()).then(|| (LOAD.to_owned(), amount)).into_iter().collect();
        windows.get(node).into_iter().for_each(|(line, _)| lines.note(format!("jobs[{}]", jobs.len()), *line));
        jobs.push(Job {
            delivery: load(demand),
            pickup: load(pickup),
            windows: windows.get(node).map(|(_, window)| window.map(Into::into)).into_iter().collect(),
            prize: prizes.get(node).copied().filter(|&prize| prize > 0.0),
            group: groups[node].map(|group| group.to_string()),
            backhaul: sections.variant == "VRPB" && !pickup.is_zero(),
            ..Job::new(sections.id(node), sections.id(node)).service(service).release(release)
        });
    }
    Ok(jobs)
}

pub(super) fn customers(sections: &Sections) -> Vec<usize> {
    let mut is_depot = vec![false; sections.size];
    sections.depots.iter().for_each(|&depot| is_depot[depot] = true);
    (0..sections.size).filter(|&node| !is_depot[node]).collect()
}

/// By node, the number of its group.
fn groups(sections: &Sections) -> Result<Vec<Option<usize>>> {
    const KEY: &str = "MUTUALLY_EXCLUSIVE_GROUP_SECTION";
    let mut groups = vec![None; sections.size];
    for (index, members) in sections.lists(KEY, None)?.into_iter().enumerate() {
        if let Some(node) = members.into_iter().find(|&node| groups[node].replace(index + 1).is_some()) {
            let error = Error::new(format!("node {} is in two groups", sections.id(node)), "keep it in one");
            return Err(error.at_line(sections.file.entry(KEY)?.rows[index].0));
        }
    }
    Ok(groups)
}
