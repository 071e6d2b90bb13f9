//! The tables of shifts and of staff.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import};
use metaheur_files::{Locate, Result, at_most, text};

use super::cells::{optional, words};
use super::sheet::{Places, push};
use crate::nurse::{Contract, Nurse, Problem, Shift};

pub(super) const SHIFTS: [Field; 6] = [
    Field::required("shift", &["code", "id"]),
    Field::optional("name", &["description"]),
    Field::optional("start", &["from", "starts", "start time"]),
    Field::optional("end", &["to", "ends", "end time"]),
    Field::optional("hours", &["paid hours"]).measured_in(Unit::Hours),
    Field::optional("skills", &["skill", "needs"]),
];

pub(super) const STAFF: [Field; 4] = [
    Field::required("name", &["nurse", "employee", "staff", "person", "staff member"]),
    Field::optional("id", &["number", "staff number", "staff no", "employee number"]),
    Field::optional("percent", &["fte", "post", "contract", "part time"]),
    Field::optional("skills", &["skill", "qualifications", "grade"]),
];

pub(super) fn read_shifts(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    let times = import.times(&["start", "end"]);
    places.read(import, |cells| {
        let clock = |name| cells.time(name, &times)?.map(|time| time.to_string().parse()).transpose().within(name);
        let shift = Shift {
            name: cells.text("name").into(),
            start: clock("start")?,
            end: clock("end")?,
            hours: cells.hours("hours", 48)?,
            skills: words(cells.text("skills")),
            ..Shift::new(cells.required("shift")?)
        };
        Ok(push("shifts", &mut ward.shifts, shift))
    })
}

/// `80`, `80%`, or `0.8` as a spreadsheet stores that.
fn percent(cells: &Cells) -> Result<Option<u32>> {
    let cell = cells.text("percent");
    let (number, has_sign) = cell.strip_suffix('%').map_or((cell, false), |number| (number.trim(), true));
    if cell.is_empty() {
        return Ok(None);
    }
    let number = text::number(&number.replace(',', ".")).within("percent")?;
    let percent = if number <= 1.5 && !has_sign { 100.0 * number } else { number };
    let percent = text::whole(&percent.round().to_string()).within("percent")?;
    at_most(percent as usize, 1000, "percent").map(|()| Some(percent))
}

pub(super) fn read_staff(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    places.read(import, |cells| {
        let name = cells.required("name")?;
        let mut nurse = match optional(cells, "id") {
            Some(id) => Nurse { name: name.into(), ..Nurse::new(id) },
            None => Nurse::new(name),
        };
        nurse.skills = words(cells.text("skills"));
        if let Some(percent) = percent(cells)?.filter(|&percent| percent != 100) {
            let id = format!("{percent}%");
            if ward.contracts.iter().all(|contract| contract.id != id) {
                ward.contracts.push(Contract { percent: Some(percent), ..Contract::new(&id, Vec::new()) });
            }
            nurse.contract = Some(id);
        }
        Ok(push("nurses", &mut ward.nurses, nurse))
    })
}
