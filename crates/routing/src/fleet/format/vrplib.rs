//! VRPLIB with the keys of its many variants, and TSPLIB.

mod keys;
mod nodes;
mod sections;
mod vehicles;

use metaheur_files::{Error, Lines, Locate, Result, unknown};
use sections::Sections;

use crate::fleet::problem::{Matrix, Metric, Problem, Rounding, Travel};
use crate::vrplib::weights::Weights;
use crate::vrplib::{File, matrix};

pub(super) fn read(text: &str, weights: Weights, lines: &mut Lines) -> Result<Problem> {
    let sections = Sections::new(File::parse(text, &weights, keys::KEYS)?)?;
    let file = &sections.file;
    let travel = travel(&sections, weights)?;
    let mut problem = Problem::new(nodes::locations(&sections, travel.distances.is_none(), lines)?, travel);
    problem.name = file.optional("NAME", Ok)?.unwrap_or_default().to_owned();
    problem.clock = false;
    problem.jobs = nodes::jobs(&sections, lines)?;
    vehicles::add(&sections, &mut problem)?;
    let keys = [("travel", "DIMENSION"), ("travel.distances", "EDGE_WEIGHT_SECTION"), ("vehicles", "DIMENSION")];
    for (path, key) in keys.into_iter().chain([("jobs", "DIMENSION")]) {
        file.get(key).into_iter().for_each(|entry| lines.note(path, entry.line));
    }
    Ok(problem)
}

fn travel(sections: &Sections, weights: Weights) -> Result<Travel> {
    let file = &sections.file;
    let straight = Travel::at_speed(1.0);
    let known = ["EUC_2D", "EXACT_2D", "CEIL_2D", "MAN_2D", "ATT", "GEO", "EXPLICIT"];
    let travel = file.value("EDGE_WEIGHT_TYPE", |kind| match &*kind.to_uppercase() {
        "EXPLICIT" => Ok(None),
        _ if file.has("EDGE_WEIGHT_SECTION") => {
            Err(Error::new("the file also has a matrix", "write EXPLICIT, or remove the matrix"))
        }
        "EUC_2D" => Ok(Some(straight.clone().rounding(usual_rounding(sections)))),
        "EXACT_2D" => Ok(Some(straight.clone())),
        "GEO" => Ok(Some(straight.clone().metric(Metric::Geo))),
        "CEIL_2D" => Ok(Some(straight.clone().rounding(Rounding::Up))),
        "MAN_2D" => Ok(Some(straight.clone().metric(Metric::Manhattan).rounding(Rounding::Nearest))),
        "ATT" => Ok(Some(straight.clone().metric(Metric::Att).rounding(Rounding::Up))),
        _ => Err(unknown("EDGE_WEIGHT_TYPE", kind, known)),
    })?;
    let Some(travel) = travel else {
        let line = file.entry("EDGE_WEIGHT_SECTION")?.line;
        let rows =
            matrix::unfold(file.entry("EDGE_WEIGHT_FORMAT")?.value, sections.size, weights, true).at_line(line)?;
        return Ok(straight.distances(Matrix::new(rows)));
    };
    Ok(travel)
}

/// That under which each variant's best known values are published.
fn usual_rounding(sections: &Sections) -> Rounding {
    match sections.variant {
        "HFVRP" => Rounding::Exact,
        "MDVRPTW" | "SDVRPTW" => Rounding::Thousandths,
        _ if sections.file.has("TIME_WINDOW_SECTION") => Rounding::Dimacs,
        _ => Rounding::Nearest,
    }
}
