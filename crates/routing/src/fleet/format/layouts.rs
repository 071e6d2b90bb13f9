//! The layouts of Solomon, and of Li and Lim: a fleet, and then a row for the depot and each customer.

use metaheur_files::{Error, Lines, Locate, Result, at_most, text};

use super::{LOAD, decimal};
use crate::fleet::limits;
use crate::fleet::problem::{Job, Problem, Rounding, Travel, Vehicle};
use crate::travel::Location;
use crate::vrplib::numbered_row;
use crate::vrplib::solomon::{self, Solomon};

pub(super) fn solomon(text: &str, lines: &mut Lines) -> Result<Problem> {
    problem(solomon::read(text, limits::JOBS)?, Rounding::Dimacs, lines)
}

/// Its rows of numbers, without any title.
fn rows(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    text::words(text).skip_while(|(_, words)| words[0].parse::<f64>().is_err())
}

pub(super) fn is_li_and_lim(text: &str) -> bool {
    let widths: Vec<_> = rows(text).take(2).map(|(_, words)| words.len()).collect();
    matches!(widths[..], [2 | 3, 9]) && !text.contains("_SECTION")
}

pub(super) fn li_and_lim(text: &str, lines: &mut Lines) -> Result<Problem> {
    let mut rows = rows(text);
    let (line, fleet) = rows.next().unwrap_or_default();
    let vehicles = text::whole(fleet[0]).at_line(line)? as usize;
    let mut file = Solomon {
        name: String::new(),
        vehicles,
        capacity: text::number(fleet[1]).at_line(line)?,
        line,
        rows: Vec::new(),
    };
    let mut links = Vec::new();
    for (number, (line, words)) in rows.enumerate() {
        at_most(number, limits::JOBS, "customers").at_line(line)?;
        let columns = ["x", "y", "load", "ready time", "due date", "service time", "pickup", "delivery"];
        let [x, y, load, ready, due, service, pickup, delivery] =
            numbered_row(&words, number, columns).at_line(line)?;
        file.rows.push((line, [x, y, load.abs(), ready, due, service]));
        links.push((line, [load, pickup, delivery]));
    }
    let mut problem = problem(file, Rounding::Thousandths, lines)?;
    for (number, (job, &(line, [load, pickup, delivery]))) in (1..).zip(problem.jobs.iter_mut().zip(&links[1..])) {
        let mirror = if pickup > 0.0 { [-load, 0.0, f64::from(number)] } else { [-load, f64::from(number), 0.0] };
        let partner = links.get((pickup + delivery) as usize).filter(|_| (pickup > 0.0) != (delivery > 0.0));
        if partner.is_none_or(|partner| partner.1 != mirror) || load * (delivery - pickup) < 0.0 {
            let remedy = "let a pickup and its delivery name each other, and give the delivery the same load below 0";
            return Err(Error::new(format!("node {number} does not match its partner"), remedy).at_line(line));
        }
        let amounts = std::mem::take(&mut job.delivery);
        if pickup > 0.0 { job.from = Some(pickup.to_string()) } else { job.pickup = amounts }
    }
    Ok(problem)
}

fn problem(file: Solomon, rounding: Rounding, lines: &mut Lines) -> Result<Problem> {
    let mut problem = Problem::new([], Travel::at_speed(1.0).rounding(rounding));
    problem.name = file.name;
    problem.clock = false;
    ["vehicles", "travel"].into_iter().for_each(|path| lines.note(path, file.line));
    let capacity = decimal(file.capacity).at_line(file.line)?;
    for (number, &(line, [x, y, demand, ready, due, service])) in file.rows.iter().enumerate() {
        let id = number.to_string();
        let [demand, ready, due, service] = [demand, ready, due, service].map(|it| decimal(it).at_line(line));
        problem.locations.push(Location::at(&id, x, y));
        lines.note(format!("locations[{number}]"), line);
        if number == 0 {
            lines.note("vehicles[0].shift", line);
            problem.vehicles.push(
                Vehicle::new("vehicle").count(file.vehicles).home(id).capacity(LOAD, capacity).shift(ready?, due?),
            );
        } else {
            lines.note(format!("jobs[{}]", number - 1), line);
            problem.jobs.push(Job::new(&id, &id).delivery(LOAD, demand?).window(ready?, due?).service(service?));
        }
    }
    match problem.vehicles.is_empty() {
        true => Err(Error::new("there is no depot", "list it first").at_line(file.line)),
        false => Ok(problem),
    }
}
