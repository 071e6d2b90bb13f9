//! The sheets that `nurse import --template` writes.

use std::path::Path;

use metaheur_files::{Date, Result};
use metaheur_report::sheet::Cell;
use metaheur_report::{Sheet, row};
use metaheur_rostering::nurse::Topic;

use crate::problems::template::{self, clock};
use crate::{Call, Reply};

const NONE: Cell = Cell::Empty;

pub(super) fn write(path: &Path, call: &mut Call) -> Result<Reply> {
    let history = sheet(Topic::History, &["Name", "1", "2", "3"], []);
    let sheets = [staff(), shifts(), cover(), rules(), leave()?, requests()?, history];
    let text = "Replace the example rows. Only Staff, Shifts and Cover need any, and a column that you do not need may stay empty.\n\
                Last month takes the previous roster: a row for each name, and a column for each of its days.\n";
    template::write(path, &sheets, &["shifts", "cover", "rules", "leave", "requests", "history"], text, call)
}

fn sheet<const N: usize>(topic: Topic, headings: &[&str], rows: [Vec<Cell>; N]) -> Sheet {
    Sheet::new(topic.name(), headings.iter().copied().map(Cell::from).collect(), rows)
}

fn staff() -> Sheet {
    let nurse = |letter: &str, percent: u32, skills: &str| row![format!("Nurse {letter}"), NONE, percent, skills];
    let rows = [
        nurse("A", 100, "senior"),
        nurse("B", 100, "senior"),
        nurse("C", 100, "senior"),
        nurse("D", 100, ""),
        nurse("E", 80, ""),
        nurse("F", 60, ""),
    ];
    sheet(Topic::Staff, &["Name", "Id", "Percent", "Skills"], rows)
}

fn shifts() -> Sheet {
    let rows =
        [row!["D", "Day", clock(7, 0), clock(19, 30), 11.5], row!["N", "Night", clock(19, 0), clock(7, 30), 11.5]];
    sheet(Topic::Shifts, &["Shift", "Name", "Start", "End", "Hours", "Skills"], rows)
}

fn cover() -> Sheet {
    let rows = [
        row!["D", "Mon-Fri", 1, 2, 2],
        row!["D", "Sat-Sun", 1, NONE, 1],
        row!["N", NONE, 1, NONE, 1],
        row!["D, N", NONE, 1, NONE, NONE, "senior"],
    ];
    sheet(Topic::Cover, &["Shift", "Weekdays", "Least", "Wanted", "Most", "Skill", "Role", "From", "To"], rows)
}

fn rules() -> Sheet {
    let rows = [
        row!["rest", "hard", NONE, NONE, NONE, NONE, 11],
        row!["working hours", "hard", NONE, NONE, 48, "7 days"],
        row!["working days in a row", "hard", NONE, NONE, 4],
        row!["complete weekends", 4],
        row!["even share", 3, "N"],
        row!["even share", 1, "hours"],
    ];
    sheet(
        Topic::Rules,
        &["Rule", "Weight", "Of", "Least", "Most", "Per", "Hours", "Who", "With", "Scaled", "Dates"],
        rows,
    )
}

fn leave() -> Result<Sheet> {
    let rows = [row!["Nurse B", Date::new(2027, 3, 8)?, Date::new(2027, 3, 14)?, "AL", 5.5]];
    Ok(sheet(Topic::Leave, &["Name", "From", "To", "Code", "Hours a day"], rows))
}

fn requests() -> Result<Sheet> {
    let rows = [
        row!["Nurse A", Date::new(2027, 3, 20)?, Date::new(2027, 3, 21)?, NONE, "off", NONE, 5],
        row!["Nurse F", NONE, NONE, "Wed", NONE, "any", "hard"],
    ];
    Ok(sheet(Topic::Requests, &["Name", "From", "To", "Weekdays", "For", "Against", "Weight"], rows))
}
