//! What the planner has before her, and the steps that change it.

use std::collections::VecDeque;

use metaheur_files::{Error, Output, Result};
use metaheur_rostering::nurse::format::{self, PlanFormat};
use metaheur_rostering::nurse::{Options, Plan, Planner, Refusal, Replacement, Wishes};
use serde::Deserialize;

/// The steps that can be undone.
const HISTORY: usize = 200;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Action {
    Wish,
    Pin,
    Absent,
    Clear,
    Replacements,
    Replace,
    Reoptimize,
    Undo,
    Save,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step {
    action: Action,
    /// That of the page which asks.
    revision: u64,
    nurse: usize,
    day: usize,
    /// The shift that is wished for, or the colleague who takes over.
    choice: Option<usize>,
}

#[derive(Clone)]
pub(super) struct State {
    /// The roster in the file.
    pub(super) saved: Plan,
    pub(super) wishes: Wishes,
    /// The same, or a proposal.
    pub(super) shown: Plan,
    pub(super) refusals: Vec<Refusal>,
}

pub(super) struct File {
    pub(super) output: Output,
    pub(super) kind: PlanFormat,
    pub(super) name: String,
}

pub(super) struct Editor {
    /// It holds the roster that is shown.
    pub(super) planner: Planner,
    pub(super) state: State,
    pub(super) file: File,
    pub(super) revision: u64,
    /// A nurse, a day, and who could take that shift.
    pub(super) offers: Option<(usize, usize, Vec<Replacement>)>,
    history: VecDeque<State>,
    options: Options,
}

impl Editor {
    pub(super) fn new(planner: Planner, wishes: Wishes, options: Options, file: File) -> Self {
        let state =
            State { saved: planner.plan().clone(), shown: planner.plan().clone(), wishes, refusals: Vec::new() };
        Self { planner, state, file, revision: 0, offers: None, history: VecDeque::new(), options }
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    pub(super) fn write(&self) -> Result<()> {
        self.store(&self.state)
    }

    fn store(&self, state: &State) -> Result<()> {
        let instance = self.planner.instance();
        self.file.output.write(match self.file.kind {
            PlanFormat::Json => format::write_marked_plan(instance, &state.saved, &state.wishes)?,
            kind => format::write_plan_as(instance, &state.saved, kind)?,
        })
    }

    /// The file is written first, so that the page never shows as kept what is not. Returns the state before.
    fn enter(&mut self, state: State) -> Result<State> {
        if (&state.saved, &state.wishes) != (&self.state.saved, &self.state.wishes) {
            self.store(&state)?;
        }
        self.planner.set_plan(state.shown.clone())?;
        self.revision += 1;
        self.offers = None;
        Ok(std::mem::replace(&mut self.state, state))
    }

    /// Returns what to tell the planner.
    pub(super) fn take(&mut self, step: &Step) -> Result<&'static str> {
        let &Step { action, nurse, day, .. } = step;
        let instance = self.planner.instance();
        if step.revision != self.revision {
            return Err(Error::new("the roster was changed on another page", "look at it, and try again"));
        }
        let choices = if matches!(action, Action::Wish) { instance.problem().shifts.len() } else { instance.nurses() };
        if nurse >= instance.nurses() || day >= instance.days() || step.choice.is_some_and(|it| it >= choices) {
            return Err(Error::new("the ward has no such nurse, day or shift", "load the page again"));
        }
        match action {
            Action::Replacements => {
                let mut offers = self.planner.replacements(nurse, day)?;
                let wishes = &self.state.wishes;
                offers.retain(|it| !wishes.absences().chain(wishes.pins()).any(|cell| cell == (it.nurse, day)));
                self.offers = Some((nurse, day, offers));
                Ok("The colleagues who could take it are listed below.")
            }
            Action::Undo => {
                let earlier = self.history.back().cloned();
                self.enter(earlier.ok_or_else(|| Error::new("there is nothing to undo", "make a change first"))?)?;
                self.history.pop_back();
                Ok("Undone.")
            }
            _ => {
                let (state, message) = self.after(step)?;
                let earlier = self.enter(state)?;
                self.history.push_back(earlier);
                self.history.drain(..self.history.len().saturating_sub(HISTORY));
                Ok(message)
            }
        }
    }

    fn after(&self, &Step { action, nurse, day, choice, .. }: &Step) -> Result<(State, &'static str)> {
        let mut state = self.state.clone();
        let cleared = state.wishes.clone().forget(nurse, day);
        state.wishes = match action {
            Action::Wish => cleared.prefer(nurse, day, choice),
            Action::Pin => cleared.pin(nurse, day..=day),
            Action::Absent | Action::Replace => cleared.absent(nurse, day..=day),
            Action::Clear => cleared,
            _ => state.wishes,
        };
        state.refusals.retain(|refusal| state.wishes.preferences().contains(&refusal.preference));
        let message = match action {
            Action::Reoptimize => {
                let answer = self.planner.reoptimize(&state.wishes, &self.options)?;
                state.shown = answer.solved.plan.unwrap_or(state.shown);
                state.refusals = answer.refusals;
                if answer.changes.is_empty() { "No better roster was found." } else { "Reoptimised. Save to keep it." }
            }
            Action::Replace => {
                let other = choice.filter(|&other| other != nurse).zip(state.shown.duty(nurse, day));
                let (other, shift) =
                    other.ok_or_else(|| Error::new("there is nothing to take over", "choose a shift"))?;
                state.shown.set(nurse, day, None);
                state.shown.set(other, day, Some(shift));
                "Replaced. Save to keep it."
            }
            Action::Save => {
                state.saved = state.shown.clone();
                "Saved."
            }
            Action::Clear => "Cleared.",
            _ => "Marked. Reoptimise to act on it.",
        };
        Ok((state, message))
    }
}
