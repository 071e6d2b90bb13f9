//! The table that says what is done in each type of room.

use metaheur_files::table::Unit;
use metaheur_files::table::import::{Cells, Field, Import, Times};
use metaheur_files::{Decimal, Error, Minutes, Result, Weekday};

use super::patterns::parse_patterns;
use crate::{Task, limits};

pub(super) const TYPE: &[&str] = &["room type", "type of room", "kind", "category", "room category"];
pub(super) const RISK: &[&str] = &["risk level", "risk class", "risk category", "risk area"];
pub(super) const FREQUENCY: &[&str] = &["times a week", "times per week", "days per week", "weekly frequency", "freq"];
pub(super) const PATTERNS: &[&str] = &["pattern", "day patterns", "day pattern", "cleaning days"];

pub(super) const FIELDS: [Field; 9] = [
    Field::required("type", TYPE),
    Field::required("task", &["task name", "task id", "activity", "job"]),
    Field::optional("risk", RISK),
    Field::optional("minutes", &["duration", "fixed minutes", "mins"]).measured_in(Unit::Minutes),
    Field::optional("minutes_per_m2", &["minutes per m²", "min/m2", "min/m²", "minutes per sqm"])
        .measured_in(Unit::Minutes),
    Field::optional("earliest", &["earliest start", "earliest time", "not before", "window start"]),
    Field::optional("latest", &["latest start", "latest time", "not after", "window end"]),
    Field::optional("frequency", FREQUENCY),
    Field::optional("patterns", PATTERNS),
];

type Patterns = Vec<Vec<Weekday>>;

/// One row of the table.
pub(super) struct Rule {
    /// Both are in lower case, and the risk is empty if the rule is for any.
    pub(super) kind: String,
    pub(super) risk: String,
    pub(super) task: Task,
    pub(super) per_area: Decimal,
    pub(super) frequency: Option<usize>,
    pub(super) patterns: Option<Patterns>,
}

pub(super) fn read(table: &Import) -> Result<Vec<Rule>> {
    let times = table.times(&["earliest", "latest"]);
    table.rows(limits::TASKS / 10, |cells| rule(cells, &times))
}

fn rule(cells: &Cells, times: &Times) -> Result<Rule> {
    let window = window(cells, times)?;
    let minutes = cells.amount("minutes", limits::NUMBER)?.unwrap_or_default();
    let per_area = cells.amount("minutes_per_m2", limits::NUMBER)?.unwrap_or_default();
    if (minutes + per_area).is_zero() {
        return Err(Error::new("the task takes no time", "fill in minutes or minutes_per_m2"));
    }
    let (frequency, patterns) = days(cells)?;
    Ok(Rule {
        kind: cells.required("type")?.to_lowercase(),
        risk: cells.text("risk").to_lowercase(),
        task: Task { window, ..Task::new(cells.required("task")?, minutes) },
        per_area,
        frequency,
        patterns,
    })
}

/// A row's frequency and patterns. The latter imply the former.
pub(super) fn days(cells: &Cells) -> Result<(Option<usize>, Option<Patterns>)> {
    let patterns = cells.read("patterns", parse_patterns)?;
    let frequency = cells.count("frequency")?.or(patterns.as_ref().map(|patterns| patterns[0].len()));
    match (frequency, patterns.iter().flatten().find(|days| Some(days.len()) != frequency)) {
        (Some(frequency), Some(other)) => {
            let cause = format!("a pattern has {} days, where the frequency is {frequency}", other.len());
            Err(Error::new(cause, "give all the same number of days, and write `or` between them"))
        }
        _ => Ok((frequency, patterns)),
    }
}

fn window(cells: &Cells, times: &Times) -> Result<Option<[Minutes; 2]>> {
    let earliest = cells.time("earliest", times)?;
    let latest = cells.time("latest", times)?;
    if earliest.or(latest).is_none() {
        return Ok(None);
    }
    let window = [earliest.unwrap_or_default(), latest.unwrap_or(limits::CLOSING.into())];
    Minutes::interval(window, limits::CLOSING).map(|_| Some(window))
}

/// The positions of the rules for a room: those of its risk, and those for any risk that have another name.
pub(super) fn matching(rules: &[Rule], kind: &str, risk: &str) -> Vec<usize> {
    let kind = kind.to_lowercase();
    let of_risk =
        |risk: &str| (0..rules.len()).filter(|&at| rules[at].kind == kind && rules[at].risk == risk).collect();
    let mut own: Vec<usize> = of_risk(&risk.to_lowercase());
    let mut general: Vec<usize> = of_risk("");
    general.retain(|&at| own.iter().all(|&own| rules[own].task.id != rules[at].task.id));
    own.extend(general);
    own
}
