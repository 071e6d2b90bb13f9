//! A roster in each of its formats.

use std::collections::BTreeMap;
use std::fmt::Write;

use metaheur_files::records::{self, Record};
use metaheur_files::xml::{self, escape};
use metaheur_files::{Date, Error, Locate, Result, unknown};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::sections::Sections;
use crate::nurse::{Instance, Plan, Report};

/// A shift or "off" for each nurse and day. What is derived from the shifts is written, and ignored when read.
#[derive(Serialize, Deserialize, JsonSchema)]
pub(super) struct File {
    #[serde(skip_deserializing, skip_serializing_if = "String::is_empty")]
    instance: String,
    #[serde(skip_deserializing)]
    feasible: bool,
    #[serde(skip_deserializing)]
    objective: i64,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    violations: Vec<String>,
    start: Date,
    nurses: Vec<Row>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) wishes: Option<super::wishes::File>,
}

#[derive(Serialize, Deserialize, JsonSchema)]
struct Row {
    id: String,
    shifts: Vec<String>,
    /// From version 2: the dates on which the nurse is absent, each with the shift that she misses, or "off".
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    absent: BTreeMap<String, String>,
}

pub(super) fn to_json(instance: &Instance, plan: &Plan, report: &Report) -> File {
    let ward = instance.problem();
    let shifts = |nurse| plan.row(nurse).iter().map(|&symbol| instance.word(symbol).into()).collect();
    let absent = |nurse| {
        let days = plan.absences.range((nurse, 0)..(nurse + 1, 0));
        days.map(|(&(_, day), &missed)| (instance.date(day).to_string(), instance.word(missed).into())).collect()
    };
    File {
        instance: ward.name.clone(),
        feasible: report.is_feasible(),
        objective: report.objective(),
        violations: report.violations().map(ToString::to_string).collect(),
        start: ward.start,
        nurses: ward
            .nurses
            .iter()
            .enumerate()
            .map(|(index, nurse)| Row { id: nurse.id.clone(), shifts: shifts(index), absent: absent(index) })
            .collect(),
        wishes: None,
    }
}

pub(super) fn from_json(instance: &Instance, file: &File) -> Result<Plan> {
    if file.start != instance.problem().start {
        let cause = format!("the roster starts on {}, but the ward on {}", file.start, instance.problem().start);
        return Err(Error::new(cause, "use this ward's roster").within("start"));
    }
    let (mut plan, mut seen) = (Plan::new(instance), vec![false; instance.nurses()]);
    let mut add = |row: &Row| {
        let nurse = instance.find_nurse(&row.id)?;
        if std::mem::replace(&mut seen[nurse], true) {
            return Err(Error::new(format!("nurse {} is listed twice", row.id), "keep one"));
        }
        if row.shifts.len() != instance.days() {
            let cause = format!("the nurse has {} days, but the ward {}", row.shifts.len(), instance.days());
            return Err(Error::new(cause, "give a shift or \"off\" for each day"));
        }
        for (day, word) in row.shifts.iter().enumerate() {
            plan.add(nurse, day, instance.find_duty(word).within_item("shifts", day)?);
        }
        row.absent
            .iter()
            .try_for_each(|(date, missed)| add_absence(&mut plan, instance, nurse, [date, missed]))
            .within("absent")
    };
    file.nurses.iter().enumerate().try_for_each(|(index, row)| add(row).within_item("nurses", index))?;
    Ok(plan)
}

fn add_absence(plan: &mut Plan, instance: &Instance, nurse: usize, [date, missed]: [&str; 2]) -> Result<()> {
    let day = instance.find_day(date)?;
    if plan.duty(nurse, day).is_some() {
        return Err(Error::new(format!("the nurse is absent on {date}, but has a shift"), "drop one of the two"));
    }
    plan.set(nurse, day, instance.find_duty(missed)?);
    plan.set_absent(nurse, day);
    Ok(())
}

fn assign(plan: &mut Plan, instance: &Instance, [nurse, day, shift]: [&str; 3]) -> Result<()> {
    plan.add(instance.find_nurse(nurse)?, instance.find_day(day)?, instance.find_duty(shift)?);
    Ok(())
}

/// The competition's wards share their dates and ids, so only the name tells a stray roster.
fn same_ward(instance: &Instance, name: &str) -> Result<()> {
    let own = instance.problem().name.trim();
    if own.is_empty() || name.is_empty() || escape(own).eq_ignore_ascii_case(&escape(name)) {
        return Ok(());
    }
    Err(Error::new(
        format!("the roster is for an {}", unknown("ward", name, []).cause()),
        format!("use a roster for {own}"),
    ))
}

pub(super) fn read_xml(instance: &Instance, text: &str) -> Result<Plan> {
    let root = xml::parse(text)?;
    if !root.is("Solution") {
        return Err(Error::new("the outermost element is not <Solution>", "give a roster here").at_line(root.line()));
    }
    root.allow(&["SchedulingPeriodID", "Competitor", "SoftConstraintsPenalty", "Assignment"])?;
    root.one("SchedulingPeriodID")?.read(|name| same_ward(instance, name))?;
    let mut plan = Plan::new(instance);
    for element in root.all("Assignment") {
        let (nurse, day) = (element.one("Employee")?.read(|id| instance.find_nurse(id))?, element.one("Date")?);
        plan.add(
            nurse,
            day.read(|day| instance.find_day(day))?,
            element.one("ShiftType")?.read(|id| instance.find_duty(id))?,
        );
    }
    Ok(plan)
}

pub(super) fn write_xml(instance: &Instance, plan: &Plan, objective: i64) -> String {
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Solution>\n");
    let _ = writeln!(text, "  <SchedulingPeriodID>{}</SchedulingPeriodID>", escape(&instance.problem().name));
    let _ = writeln!(
        text,
        "  <Competitor>metaheur</Competitor>\n  <SoftConstraintsPenalty>{objective}</SoftConstraintsPenalty>"
    );
    for (nurse, day, symbol) in plan.assignments() {
        let (date, nurse, shift) =
            (instance.date(day), escape(&instance.problem().nurses[nurse].id), escape(instance.word(symbol)));
        let _ = writeln!(
            text,
            "  <Assignment><Date>{date}</Date><Employee>{nurse}</Employee><ShiftType>{shift}</ShiftType></Assignment>"
        );
    }
    text + "</Solution>\n"
}

pub(super) fn read_text(instance: &Instance, text: &str) -> Result<Plan> {
    let heading = |line: &'_ str| {
        Some(line.split_once('=').filter(|(word, _)| word.trim().eq_ignore_ascii_case("SOLUTION"))?.1.to_owned())
    };
    if let Some((index, name)) = text.lines().enumerate().find_map(|(index, line)| Some((index, heading(line)?))) {
        same_ward(instance, name.trim_matches([' ', '\t', ';', ','])).at_line(index + 1)?;
    }
    let mut plan = Plan::new(instance);
    for record in Sections::counted(text, &["SOLUTION", "ASSIGNMENTS"])?.required("ASSIGNMENTS")? {
        let [date, nurse, shift] = record.columns(["date", "nurse", "shift"], 3)?;
        assign(&mut plan, instance, [nurse, date, shift]).at_line(record.line())?;
    }
    Ok(plan)
}

pub(super) fn read_lines(instance: &Instance, text: &str) -> Result<Plan> {
    let records = records::split(text)?;
    // A title and a row of headings have nothing of a shift's line in them.
    let is_heading = |record: &&Record| {
        let field = |column| record.fields().get(column).map_or("", String::as_str);
        instance.find_nurse(field(0)).is_err()
            && instance.find_day(field(1)).is_err()
            && instance.find_duty(field(2)).is_err()
    };
    let headings = records.iter().take(2.min(records.len().saturating_sub(1))).take_while(is_heading).count();
    let mut plan = Plan::new(instance);
    for record in &records[headings..] {
        assign(&mut plan, instance, record.columns(["nurse", "day", "shift"], 3)?).at_line(record.line())?;
    }
    Ok(plan)
}

pub(super) fn write_lines(instance: &Instance, plan: &Plan) -> String {
    let line = |(nurse, day, symbol): (usize, usize, _)| {
        records::join([&*instance.problem().nurses[nurse].id, &day.to_string(), instance.word(symbol)])
    };
    // An empty file would be taken for a failed save.
    let text: String = plan.assignments().map(line).collect();
    if text.is_empty() { "# Nobody works.\n".to_owned() } else { text }
}
