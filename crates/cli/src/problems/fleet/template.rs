//! The sheets that `fleet import --template` writes.

use std::path::Path;

use metaheur_files::Result;
use metaheur_report::sheet::Cell;
use metaheur_report::{Sheet, row};

use crate::problems::template::{self, clock};
use crate::{Call, Reply};

pub(super) fn write(path: &Path, call: &mut Call) -> Result<Reply> {
    let sheets = [stops(), vehicles(), matrix("Times", "minutes"), matrix("Distances", "km")];
    let text = "Replace the example rows, and keep a row for the depot. A column that you do not need may stay empty.\n\
                Either give lat and lon, or fill a matrix: the stops go down its first column and along its first row.\n";
    template::write(path, &sheets, &["vehicles"], text, call)
}

fn stops() -> Sheet {
    let headings = [
        "Stop",
        "Address",
        "Lat",
        "Lon",
        "Earliest",
        "Latest",
        "Service (min)",
        "Delivery (kg)",
        "Pickup (kg)",
        "Skills",
        "Note",
    ];
    let rows = [
        row!["Depot", "1 Yard Road", 47.38, 8.5],
        row!["Café", "12 Market Street", 47.37, 8.54, clock(8, 0), clock(11, 0), 10, 120, 20, Cell::Empty, "Side door"],
        row!["School", "3 Hill Lane", 47.39, 8.55, clock(12, 0), clock(15, 30), 5, 45, Cell::Empty, "chilled"],
    ];
    Sheet::new("Stops", headings.map(Cell::from).into(), rows)
}

fn vehicles() -> Sheet {
    let mut headings =
        row!["Vehicle", "Count", "Depot", "Capacity (kg)", "Shift start", "Shift end", "Break (min)", "Break from"];
    headings.extend(row!["Break to", "Fixed cost", "Cost per km", "Cost per hour", "Skills"]);
    let van = row![
        "Van",
        2,
        "Depot",
        800,
        clock(7, 30),
        clock(16, 30),
        30,
        clock(11, 30),
        clock(13, 0),
        40,
        0.3,
        25,
        "chilled"
    ];
    Sheet::new("Vehicles", headings, [van])
}

/// One that stays empty is not read.
fn matrix(name: &str, unit: &str) -> Sheet {
    Sheet::new(name, row![unit], [])
}
