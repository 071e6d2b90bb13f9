//! What the planner has before her, and her own changes to it.

use metaheur_files::{Error, Result};
use metaheur_rostering::nurse::{Instance, Plan, Refusal, Repair, Wishes};

use super::step::Cell;
use crate::problems::nurse::telling::{day_name, person};

#[derive(Clone)]
pub(super) struct State {
    /// The roster in the file.
    pub(super) saved: Plan,
    pub(super) wishes: Wishes,
    /// The same with every absence, and with what is proposed.
    pub(super) shown: Plan,
    pub(super) refusals: Vec<Refusal>,
    /// Those of the last repair, while one of them is shown.
    pub(super) ways: Vec<Repair>,
}

impl State {
    pub(super) fn new(saved: Plan, wishes: Wishes) -> Self {
        let mut state = Self { shown: saved.clone(), saved, wishes, refusals: Vec::new(), ways: Vec::new() };
        let absences: std::collections::BTreeSet<_> = state.saved.absences().chain(state.wishes.absences()).collect();
        absences.into_iter().for_each(|cell| state.mark_absent(cell));
        state
    }

    /// The first day that may change.
    pub(super) fn today(&self) -> usize {
        self.wishes.first_free_day()
    }

    pub(super) fn is_pinned(&self, cell: Cell) -> bool {
        self.wishes.pins().any(|pin| pin == cell)
    }

    /// The marks for the file. A pin on a cell that is not saved would hold another shift there.
    pub(super) fn lasting_wishes(&self) -> Wishes {
        let unsaved =
            self.wishes.pins().filter(|&(nurse, day)| self.saved.duty(nurse, day) != self.shown.duty(nurse, day));
        unsaved.fold(self.wishes.clone(), |wishes, (nurse, day)| wishes.forget(nurse, day))
    }

    /// Refuses a cell of the past.
    pub(super) fn admit_day(&self, instance: &Instance, day: usize) -> Result<()> {
        match day < self.today() {
            true => Err(Error::new(
                format!("{} is before today", day_name(instance, day)),
                "move today back with the key t",
            )),
            false => Ok(()),
        }
    }

    /// Refuses that, and one on which the nurse is absent.
    pub(super) fn admit(&self, instance: &Instance, (nurse, day): Cell) -> Result<()> {
        self.admit_day(instance, day)?;
        if self.shown.is_absent(nurse, day) {
            let cause = format!("{} is absent on {}", person(instance, nurse), day_name(instance, day));
            return Err(Error::new(cause, "clear the absence first, with the key c"));
        }
        Ok(())
    }

    /// What a new mark on this cell would take the place of, as a sentence.
    pub(super) fn displaced(&self, cell: Cell) -> &'static str {
        match self.wishes.preferences().iter().any(|wish| (wish.nurse, wish.day) == cell) {
            true => " It takes the place of the wish.",
            false if self.is_pinned(cell) => " It takes the place of the pin.",
            false => "",
        }
    }

    /// A cell has one mark.
    pub(super) fn mark(&mut self, (nurse, day): Cell, add: impl FnOnce(Wishes) -> Wishes) {
        self.wishes = add(std::mem::take(&mut self.wishes).forget(nurse, day));
        self.refusals.retain(|refusal| self.wishes.preferences().contains(&refusal.preference));
    }

    pub(super) fn pin(&mut self, (nurse, day): Cell) {
        self.mark((nurse, day), |wishes| wishes.pin(nurse, day..=day));
    }

    /// She is credited with the saved shift, since that is the one which she was told of.
    pub(super) fn mark_absent(&mut self, (nurse, day): Cell) {
        self.mark((nurse, day), |wishes| wishes.absent(nurse, day..=day));
        self.shown.set(nurse, day, self.saved.duty(nurse, day).or(self.saved.missed(nurse, day)));
        self.shown.set_absent(nurse, day);
    }

    /// An absent nurse gets her shift back.
    pub(super) fn clear(&mut self, (nurse, day): Cell) {
        self.mark((nurse, day), |wishes| wishes);
        self.shown.set(nurse, day, self.shown.duty(nurse, day).or(self.shown.missed(nurse, day)));
    }

    /// What is chosen by hand is pinned, so that no search undoes it.
    pub(super) fn set(&mut self, (nurse, day): Cell, duty: Option<usize>) {
        self.shown.set(nurse, day, duty);
        self.pin((nurse, day));
    }

    /// Lays on it what an `earlier` state had not saved. A file that has no marks was not written by an editor, so the absences stay too.
    pub(super) fn with_unsaved(mut self, earlier: &Self) -> Self {
        let has_marks = self.wishes != Wishes::new();
        earlier.shown.absences().filter(|_| !has_marks).for_each(|cell| self.mark_absent(cell));
        for change in earlier.saved.changes_to(&earlier.shown) {
            let (nurse, day) = (change.nurse, change.day);
            if earlier.shown.is_absent(nurse, day) || self.shown.is_absent(nurse, day) {
                continue;
            }
            self.shown.set(nurse, day, change.duties[1]);
            if earlier.is_pinned((nurse, day)) {
                self.pin((nurse, day));
            }
        }
        self
    }

    /// For a repair. Absences that are settled are left out, since the days from the first absence on may change.
    pub(super) fn unsettled_wishes(&self, instance: &Instance) -> Wishes {
        let open = self.shown.open_shifts(instance);
        let is_open = |(nurse, day): Cell| open.iter().any(|open| open.day == day && open.missed_by.contains(&nurse));
        let is_settled =
            |&(nurse, day): &Cell| day < self.today() || self.saved.is_absent(nurse, day) && !is_open((nurse, day));
        self.wishes
            .absences()
            .filter(is_settled)
            .fold(self.wishes.clone(), |wishes, (nurse, day)| wishes.forget(nurse, day))
    }
}
