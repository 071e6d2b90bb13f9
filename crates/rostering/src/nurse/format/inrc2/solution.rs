//! A roster as the competition has it: a file for each week.

use std::path::Path;

use metaheur_files::{Error, Result, Weekday, text, unknown};

use super::words::Words;
use crate::nurse::instance::Origin;
use crate::nurse::{Instance, Plan};

pub(super) fn file_name(week: usize) -> String {
    format!("sol-week{week}.txt")
}

pub(in crate::nurse::format) fn read_plan(instance: &Instance, folder: &Path) -> Result<Plan> {
    let mut plan = Plan::new(instance);
    for week in 0..instance.days().div_ceil(7) {
        text::read(&folder.join(file_name(week)), |text| read_week(instance, Words::new(text)?, week, &mut plan))?;
    }
    Ok(plan)
}

fn read_week(instance: &Instance, mut words: Words, week: usize, plan: &mut Plan) -> Result<()> {
    words.start("SOLUTION")?;
    words.expect(&week.to_string())?;
    words.expect(&instance.problem().name)?;
    for _ in 0..words.count("ASSIGNMENTS")? {
        let nurse = words.next("a nurse", |it| instance.find_nurse(it))?;
        let day =
            words.next("a weekday", |it| instance.day(instance.date(7 * week + it.parse::<Weekday>()? as usize)))?;
        let shift = words.next("a shift", |it| instance.duties.shift_names.find(it))?;
        let roles =
            instance.duties().iter().filter(|duty| duty.shifts == [shift]).filter_map(|duty| duty.role.as_deref());
        let duty = words
            .next("a skill", |it| instance.duties.in_role(shift, it).ok_or_else(|| unknown("skill", it, roles)))?;
        plan.add(nurse, day, Some(duty));
    }
    // Some solvers end with notes.
    words.end(|word| instance.find_nurse(word).is_ok())
}

/// Whether the ward was read from a folder of INRC-II, so that [`plan_files`] can write its rosters.
pub fn has_plan_files(instance: &Instance) -> bool {
    instance.origin == Origin::Inrc2
}

/// The name and text of each file in a roster's folder of INRC-II.
///
/// # Errors
/// If the ward is not from such a folder, the roster is for another ward, or it has a shift without a role.
pub fn plan_files(instance: &Instance, plan: &Plan) -> Result<Vec<(String, String)>> {
    plan.fits(instance)?;
    if !has_plan_files(instance) {
        return Err(Error::new("the ward was not read from a folder of INRC-II", "write JSON"));
    }
    let ward = instance.problem();
    let mut weeks = vec![Vec::new(); instance.days() / 7];
    for (nurse, day, symbol) in plan.assignments() {
        let duty = &instance.duties()[usize::from(symbol) - 1];
        let no_role =
            || Error::new(format!("INRC-II has no place for shift {} without a skill", duty.id), "write JSON");
        let role = duty.role.as_ref().ok_or_else(no_role)?;
        let weekday = instance.date(day).weekday();
        weeks[day / 7]
            .push(format!("{} {weekday:.3} {} {role}\n", ward.nurses[nurse].id, ward.shifts[duty.shifts[0]].id));
    }
    let file = |(week, lines): (usize, Vec<String>)| {
        (
            file_name(week),
            format!("SOLUTION\n{week} {}\n\nASSIGNMENTS = {}\n{}", ward.name, lines.len(), lines.concat()),
        )
    };
    Ok(weeks.into_iter().enumerate().map(file).collect())
}
