//! The table of cover.

use metaheur_files::table::import::{Field, Import};
use metaheur_files::{Error, Result};

use super::cells::{Dates, number, optional, words};
use super::sheet::{Places, push};
use crate::nurse::{Cover, Period, Problem};

pub(super) const FIELDS: [Field; 12] = [
    Field::required("shift", &["shifts"]),
    Field::optional("weekdays", &["days", "day", "weekday"]),
    Field::optional("from", &["date", "first day"]),
    Field::optional("to", &["until", "last day"]),
    Field::optional("skill", &[]),
    Field::optional("role", &[]),
    Field::optional("least", &["min", "minimum", "at least", "needed"]),
    Field::optional("wanted", &["ideal", "target", "best"]),
    Field::optional("most", &["max", "maximum", "at most"]),
    Field::optional("weight", &[]),
    Field::optional("under", &[]),
    Field::optional("over", &[]),
];

pub(super) fn read(import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    let dates = Dates::new(import, ward)?;
    let horizon = Period::new(ward.start, ward.end)?;
    places.read(import, |cells| {
        let mut shifts = words(cells.required("shift")?).into_iter();
        let period = dates.period(cells)?.map(|period| period.shared_with(horizon));
        let cover = Cover {
            shift: shifts.next().unwrap_or_default(),
            other_shifts: shifts.collect(),
            weekdays: cells.weekdays("weekdays")?,
            dates: period.flatten().into_iter().collect(),
            skill: optional(cells, "skill"),
            role: optional(cells, "role"),
            least: number(cells, "least")?,
            wanted: number(cells, "wanted")?,
            most: number(cells, "most")?,
            weight: cells.read("weight", str::parse)?,
            under: number(cells, "under")?,
            over: number(cells, "over")?,
        };
        if cover.least.or(cover.wanted).or(cover.most).is_none() {
            return Err(Error::new("the row has no number of nurses", "fill in `least`, `wanted` or `most`"));
        }
        Ok(if period == Some(None) { Vec::new() } else { push("cover", &mut ward.cover, cover) })
    })
}
