//! The tables of leave and of requests.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Field, Import};
use metaheur_files::{Error, Result};

use super::cells::{Dates, choice};
use super::sheet::{Places, push};
use crate::nurse::format::people::People;
use crate::nurse::{Absence, Period, Problem, Request, Weight};

/// The weight of a request that has none.
const USUAL_WEIGHT: Weight = Weight::Soft(5);

const WHO: Field = Field::required("name", &["nurse", "employee", "staff", "person", "staff member", "who"]);
const FIRST: &[&str] = &["date", "first day", "start"];
const TO: Field = Field::optional("to", &["until", "last day", "end"]);

pub(super) const LEAVE: [Field; 5] = [
    WHO,
    Field::required("from", FIRST),
    TO,
    Field::optional("code", &["type", "kind"]),
    Field::optional("hours", &["hours a day", "hours per day", "credit"]).measured_in(Unit::Hours),
];

pub(super) const REQUESTS: [Field; 7] = [
    WHO,
    Field::optional("from", FIRST),
    TO,
    Field::optional("weekdays", &["days", "weekday"]),
    Field::optional("for", &["wants", "wish", "request"]),
    Field::optional("against", &["not", "avoid"]),
    Field::optional("weight", &[]),
];

pub(super) fn read_leave(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    let dates = Dates::new(import, ward)?;
    let nurses = ward.nurses.clone();
    let people = People::new(&nurses);
    places.read(import, |cells| {
        let nurse = people.find(cells.required("name")?)?;
        let dates = dates.period(cells)?.ok_or_else(|| Error::new("the row has no date", "fill in `from`"))?;
        let absence = Absence { dates, code: cells.text("code").into(), hours: cells.hours("hours", 24)? };
        Ok(push(&format!("nurses[{nurse}].absences"), &mut ward.nurses[nurse].absences, absence))
    })
}

pub(super) fn read_requests(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    let dates = Dates::new(import, ward)?;
    let horizon = Period::new(ward.start, ward.end)?;
    let people = People::new(&ward.nurses);
    places.read(import, |cells| {
        let nurse = &ward.nurses[people.find(cells.required("name")?)?].id;
        let weight = cells.read("weight", str::parse)?.unwrap_or(USUAL_WEIGHT);
        let request = Request {
            weekdays: cells.weekdays("weekdays")?,
            wanted: choice(cells, "for"),
            unwanted: choice(cells, "against"),
            ..Request::wanting(nurse, horizon.first(), "off", weight)
        };
        let period = dates.period(cells)?;
        if period.is_none() && cells.text("weekdays").is_empty() {
            return Err(Error::new("the row has no day", "fill in `from` or `weekdays`"));
        }
        let request = request.during(period);
        Ok(if request.touches(horizon) { push("requests", &mut ward.requests, request) } else { Vec::new() })
    })
}
