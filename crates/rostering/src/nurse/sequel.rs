//! From one roster to the next.

use metaheur_files::{Date, Hours, Locate, Result};

use super::rules::{EvenShare, Rule};
use super::{Absence, Instance, Period, Plan, Problem};

/// The days of history that are kept unless a rolling limit reads more: enough for five weekends in a row.
const HISTORY: usize = 35;

/// The ward for the days that follow a roster, up to `end`. Without one it is the next calendar month if the roster was one, and
/// otherwise as long as the roster. What was about past dates goes, and history and balances are carried as by [`follow`].
///
/// ```
/// use metaheur_rostering::nurse::{Generator, Plan, next};
///
/// let march = Generator::new().generate(1)?;
/// let april = next(&march, &Plan::new(&march), None)?;
/// assert_eq!(april.date(0), march.period().last().plus(1));
/// # Ok::<(), metaheur_rostering::Error>(())
/// ```
///
/// # Errors
/// If the roster is for another ward, or `end` is not after it.
pub fn next(previous: &Instance, roster: &Plan, end: Option<Date>) -> Result<Instance> {
    let mut ward = previous.problem().clone();
    ward.move_to(previous.next_period(end)?);
    let start = ward.start;
    for rules in ward.nurses.iter_mut().map(|nurse| &mut nurse.rules) {
        rules.retain(|rule| !matches!(rule, Rule::Fixed(fixed) if fixed.dates.iter().all(|it| it.last() < start)));
    }
    let mut ward = carry(ward, previous, roster)?;
    for nurse in &mut ward.nurses {
        let known = start.plus(-(nurse.history.len() as isize));
        nurse.leave.retain(|leave| leave.last() >= known);
        nurse.absences.retain(|absence| absence.dates.last() >= known);
    }
    let mut instance = Instance::new(ward)?;
    instance.custom.clone_from(&previous.custom);
    Ok(instance)
}

/// Gives a ward the history and the balances that the roster before it leaves. Nurses are matched by id, and shares by what they
/// count. A nurse who is new keeps what the ward says of her.
///
/// # Errors
/// If the roster is not for `previous`, the ward does not start on the day after it, or lacks a shift that the history has.
pub fn follow(ward: Problem, previous: &Instance, roster: &Plan) -> Result<Instance> {
    Instance::new(carry(ward, previous, roster)?)
}

pub(super) fn carry(mut ward: Problem, previous: &Instance, roster: &Plan) -> Result<Problem> {
    roster.fits(previous)?;
    let start = previous.period().last().plus(1);
    if ward.start != start {
        let cause =
            format!("the ward starts on {}, and the roster before it ends on {}", ward.start, previous.period().last());
        return Err(metaheur_files::Error::new(cause, format!("start on {start}")));
    }
    let kept = ward.all_rules().filter_map(Rule::window).fold(HISTORY, |kept, days| kept.max(days as usize));
    for nurse in &mut ward.nurses {
        let Ok(before) = previous.find_nurse(&nurse.id) else { continue };
        nurse.history = history(previous, roster, before, kept);
        nurse.absences.extend(credits(previous, roster, before));
    }
    let mut earlier: Vec<_> = previous.problem().even_shares.iter().collect();
    for share in &mut ward.even_shares {
        let Some(at) = earlier.iter().position(|other| is_same(share, other)) else { continue };
        let balances = earlier.remove(at).balances(previous.frame(), |nurse| roster.row(nurse));
        share.carried.retain(|id, _| previous.find_nurse(id).is_err());
        let balance =
            |id: &String| Some((id.clone(), *balances.get(&previous.members[previous.find_nurse(id).ok()?].id)?));
        share.carried.extend(ward.nurses.iter().filter_map(|nurse| balance(&nurse.id)));
    }
    Ok(ward)
}

/// A missed shift still counts towards the weeks that reach into the next roster.
fn credits(previous: &Instance, roster: &Plan, nurse: usize) -> impl Iterator<Item = Absence> {
    (0..previous.days()).filter_map(move |day| {
        let hours = previous.duties()[roster.missed(nurse, day)?].hours()?;
        Some(Absence { hours: Some(hours.min(Hours::from_minutes(24 * 60))), ..Absence::new(previous.date(day)) })
    })
}

fn is_same(one: &EvenShare, other: &EvenShare) -> bool {
    one.of.to_string().eq_ignore_ascii_case(&other.of.to_string()) && one.dates.is_empty() == other.dates.is_empty()
}

/// A role is left out, since the next ward may not have it.
fn history(previous: &Instance, roster: &Plan, nurse: usize, kept: usize) -> Vec<String> {
    let days = [&previous.members[nurse].history, roster.row(nurse)].concat();
    let word = |&symbol| match previous.frame().duty(symbol) {
        Some(duty) if duty.role.is_some() => previous.problem().shifts[duty.shifts[0]].id.clone(),
        _ => previous.word(symbol).to_owned(),
    };
    days[days.len().saturating_sub(kept)..].iter().map(word).collect()
}

impl Instance {
    /// The days of the roster that follows, as [`next`] chooses them.
    ///
    /// # Errors
    /// If `end` is not after this roster.
    pub fn next_period(&self, end: Option<Date>) -> Result<Period> {
        let start = self.period().last().plus(1);
        match end {
            Some(end) => Period::new(start, end).within("end"),
            None if self.period() == Period::month_of(self.date(0)) => Ok(Period::month_of(start)),
            None => Period::new(start, start.plus(self.days() as isize - 1)),
        }
    }
}

impl Problem {
    /// Sets the dates, and drops the cover and the requests that are for other days.
    pub(super) fn move_to(&mut self, period: Period) {
        self.start = period.first();
        self.end = period.last();
        self.requests.retain(|request| request.touches(period));
        self.cover.retain_mut(|cover| {
            let is_general = cover.dates.is_empty();
            cover.dates = cover.dates.iter().filter_map(|dates| dates.shared_with(period)).collect();
            is_general || !cover.dates.is_empty()
        });
    }
}
