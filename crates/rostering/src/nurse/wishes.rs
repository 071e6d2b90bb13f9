//! What a planner asks of a reoptimisation.

use std::ops::RangeInclusive;

use metaheur_files::{Error, Result, at_most};

use super::{Instance, limits};

/// A wish that a nurse has a shift, or the day off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Preference {
    /// Who.
    pub nurse: usize,
    /// When.
    pub day: usize,
    /// What: `None` is the day off.
    pub shift: Option<usize>,
}

/// What should change in a roster, and what must not. Nurses, days and shifts are numbered as in the [`Instance`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wishes {
    pub(super) preferences: Vec<Preference>,
    pub(super) absences: Vec<(usize, RangeInclusive<usize>)>,
    pub(super) pins: Vec<(usize, RangeInclusive<usize>)>,
    pub(super) frozen_until: Option<usize>,
    pub(super) max_changes: Option<usize>,
    pub(super) ignores_distance: bool,
}

impl Wishes {
    /// Asks for nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Grants this if no regulation suffers for it, or in a repair no hard rule and no cover.
    #[must_use]
    pub fn prefer(mut self, nurse: usize, day: usize, shift: Option<usize>) -> Self {
        self.preferences.push(Preference { nurse, day, shift });
        self
    }

    /// The nurse does not work on these days, whatever it costs.
    #[must_use]
    pub fn absent(mut self, nurse: usize, days: RangeInclusive<usize>) -> Self {
        self.absences.push((nurse, days));
        self
    }

    /// The nurse keeps what the roster has on these days.
    #[must_use]
    pub fn pin(mut self, nurse: usize, days: RangeInclusive<usize>) -> Self {
        self.pins.push((nurse, days));
        self
    }

    /// Nothing changes up to and including this day.
    #[must_use]
    pub fn freeze_until(self, day: usize) -> Self {
        Self { frozen_until: Some(day), ..self }
    }

    /// Nothing changes before this day. It takes the place of [`freeze_until`](Self::freeze_until).
    #[must_use]
    pub fn today(self, day: usize) -> Self {
        Self { frozen_until: day.checked_sub(1), ..self }
    }

    /// The first day that is not frozen.
    pub fn first_free_day(&self) -> usize {
        self.frozen_until.map_or(0, |day| day.saturating_add(1))
    }

    /// At most this many cells change, those of absences included.
    #[must_use]
    pub fn max_changes(self, cells: usize) -> Self {
        Self { max_changes: Some(cells), ..self }
    }

    /// Drops the last goal, that of changing few cells, as the paper does to measure its effect.
    #[must_use]
    pub fn ignore_distance(self) -> Self {
        Self { ignores_distance: true, ..self }
    }

    /// The preferences, in the order in which they were added.
    pub fn preferences(&self) -> &[Preference] {
        &self.preferences
    }

    /// The nurse and day of each absence.
    pub fn absences(&self) -> impl Iterator<Item = (usize, usize)> {
        cells(&self.absences)
    }

    /// The nurse and day of each pin.
    pub fn pins(&self) -> impl Iterator<Item = (usize, usize)> {
        cells(&self.pins)
    }

    /// Drops any preference, absence or pin of this cell.
    #[must_use]
    pub fn forget(mut self, nurse: usize, day: usize) -> Self {
        self.preferences.retain(|wish| (wish.nurse, wish.day) != (nurse, day));
        for stretches in [&mut self.absences, &mut self.pins] {
            let parts = |(who, days): (usize, RangeInclusive<usize>)| match who == nurse && days.contains(&day) {
                true => {
                    let before = (*days.start() < day).then(|| *days.start()..=day - 1);
                    [before, (day < *days.end()).then(|| day + 1..=*days.end())].map(|days| Some((who, days?)))
                }
                false => [Some((who, days)), None],
            };
            *stretches = stretches.drain(..).flat_map(parts).flatten().collect();
        }
        self
    }

    /// Adds a preference written as `NURSE:DATE:SHIFT` or `NURSE:DATE:off`.
    ///
    /// # Errors
    /// If it has another form, or the ward lacks the nurse, day or shift.
    pub fn parse_preference(self, instance: &Instance, text: &str) -> Result<Self> {
        let (nurse, rest) = split_nurse(instance, text, "NURSE:DATE:SHIFT")?;
        let (day, shift) = rest.split_once(':').ok_or_else(|| misshapen("NURSE:DATE:SHIFT"))?;
        Ok(self.prefer(nurse, instance.find_day(day)?, instance.find_shift(shift)?))
    }

    /// Adds an absence written as `NURSE:DATE` or `NURSE:DATE..DATE`.
    ///
    /// # Errors
    /// If it has another form, or the ward lacks the nurse or a day.
    pub fn parse_absence(self, instance: &Instance, text: &str) -> Result<Self> {
        instance.find_cells(text).map(|(nurse, days)| self.absent(nurse, days))
    }

    /// Adds a pin written as `NURSE:DATE` or `NURSE:DATE..DATE`.
    ///
    /// # Errors
    /// If it has another form, or the ward lacks the nurse or a day.
    pub fn parse_pin(self, instance: &Instance, text: &str) -> Result<Self> {
        instance.find_cells(text).map(|(nurse, days)| self.pin(nurse, days))
    }

    pub(super) fn validate(&self, instance: &Instance) -> Result<()> {
        at_most(self.preferences.len(), limits::PREFERENCES, "preferences")?;
        let stretches = self.absences.iter().chain(&self.pins).map(|(nurse, days)| (*nurse, *days.end(), None));
        let preferences = self.preferences.iter().map(|wish| (wish.nurse, wish.day, wish.shift));
        let mut cells = stretches.chain(preferences).chain(self.frozen_until.map(|day| (0, day, None)));
        cells.try_for_each(|(nurse, day, shift)| instance.has_cell(nurse, day, shift))
    }
}

impl Instance {
    /// The nurse and days that a user means by `NURSE:DATE` or `NURSE:DATE..DATE`.
    ///
    /// # Errors
    /// If the text has another form, or the ward lacks the nurse or a day.
    pub fn find_cells(&self, text: &str) -> Result<(usize, RangeInclusive<usize>)> {
        let (nurse, days) = split_nurse(self, text, "NURSE:DATE")?;
        let (first, last) = days.split_once("..").unwrap_or((days, days));
        let (first, last) = (self.find_day(first)?, self.find_day(last)?);
        super::Period::new(self.date(first), self.date(last))?;
        Ok((nurse, first..=last))
    }

    pub(super) fn has_cell(&self, nurse: usize, day: usize, shift: Option<usize>) -> Result<()> {
        if nurse < self.nurses() && day < self.days() && shift.is_none_or(|shift| shift < self.problem().shifts.len()) {
            return Ok(());
        }
        Err(Error::new(format!("the ward has no nurse {nurse}, day {day} or shift {shift:?}"), "count each from 0"))
    }
}

fn cells(stretches: &[(usize, RangeInclusive<usize>)]) -> impl Iterator<Item = (usize, usize)> {
    stretches.iter().flat_map(|(nurse, days)| std::iter::repeat(*nurse).zip(days.clone()))
}

fn misshapen(form: &str) -> Error {
    Error::new("a part is missing", format!("write it as {form}"))
}

/// An id may hold a colon itself, so the longest one that fits is taken.
fn split_nurse<'a>(instance: &Instance, text: &'a str, form: &str) -> Result<(usize, &'a str)> {
    let first = text.find(':').ok_or_else(|| misshapen(form))?;
    let colons: Vec<_> = text.match_indices(':').map(|(at, _)| at).take(8).collect();
    let split = |at: usize| instance.find_nurse(&text[..at]).map(|nurse| (nurse, &text[at + 1..]));
    colons.into_iter().rev().find_map(|at| split(at).ok()).map_or_else(|| split(first), Ok)
}
