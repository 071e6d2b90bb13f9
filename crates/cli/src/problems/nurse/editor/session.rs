//! One roster's editing: its steps, their history, and keeping in step with the file.

use std::collections::VecDeque;

use metaheur_files::{Error, Result};
use metaheur_rostering::nurse::{Options, Planner, Wishes};

use super::messages;
use super::offers::Offers;
use super::state::State;
use super::step::{Action, Message, Step};
use super::store::{Condition, Store};
use crate::problems::nurse::telling::{self, day_name};

/// The steps that can be undone.
const HISTORY: usize = 200;
const ELSEWHERE: &str = "The roster was changed on another page.";

pub(super) struct Editor {
    /// It holds the roster that is shown.
    pub(super) planner: Planner,
    pub(super) state: State,
    pub(super) store: Store,
    /// What the file was like at the last look.
    pub(super) condition: Condition,
    pub(super) revision: u64,
    /// What a page of an earlier revision is told.
    pub(super) notice: String,
    pub(super) offers: Option<Offers>,
    history: VecDeque<State>,
    options: Options,
}

impl Editor {
    pub(super) fn new(mut planner: Planner, wishes: Wishes, options: Options, store: Store) -> Result<Self> {
        let state = State::new(planner.plan().clone(), wishes);
        planner.set_plan(state.shown.clone())?;
        Ok(Self {
            planner,
            state,
            store,
            condition: Condition::AsKnown,
            revision: 0,
            notice: ELSEWHERE.into(),
            offers: None,
            history: VecDeque::new(),
            options,
        })
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.history.is_empty()
    }

    /// Takes up what has become of the file.
    pub(super) fn look(&mut self) {
        let before = std::mem::replace(&mut self.condition, self.store.condition());
        let notice = match self.condition {
            Condition::Changed => {
                self.reload().unwrap_or_else(|error| format!("The file was changed, and cannot be read: {error}."))
            }
            Condition::Gone => "The file is gone. Save to write it again.".into(),
            Condition::AsKnown => "The file is back.".into(),
        };
        if self.condition != before {
            self.revision += 1;
            self.notice = notice;
        }
    }

    /// No step back leads past it, since that would write over another's work.
    fn reload(&mut self) -> Result<String> {
        let (plan, wishes) = self.store.read(self.planner.instance())?;
        let read = State::new(plan, wishes);
        let state = read.clone().with_unsaved(&self.state);
        self.history = (state.shown != read.shown).then_some(read).into_iter().collect();
        self.show(state)?;
        let kept = if self.can_undo() {
            " What it lacked of your work lies on top of it, unsaved; Undo drops that."
        } else {
            ""
        };
        self.notice = format!("The file was changed elsewhere, and has been read again.{kept}");
        self.condition = Condition::AsKnown;
        Ok(self.notice.clone())
    }

    fn show(&mut self, state: State) -> Result<State> {
        self.planner.set_plan(state.shown.clone())?;
        self.revision += 1;
        self.notice = ELSEWHERE.into();
        self.offers = None;
        Ok(std::mem::replace(&mut self.state, state))
    }

    /// The file is written first, so that the page never shows as kept what is not. Returns the state before.
    fn enter(&mut self, state: State, must_write: bool) -> Result<State> {
        let wishes = state.lasting_wishes();
        if must_write || !self.store.holds(&state.saved, &wishes) {
            self.store.write(self.planner.instance(), &state.saved, &wishes)?;
            self.condition = Condition::AsKnown;
        }
        self.show(state)
    }

    /// Returns what to tell the planner.
    pub(super) fn take(&mut self, step: &Step) -> Result<Message> {
        self.look();
        if step.revision != self.revision {
            return Ok(Message::alarm(format!("{} Your step was not taken: look, and try again.", self.notice)));
        }
        step.validate(self.planner.instance())?;
        match step.action {
            Action::Replacements => {
                self.offers = Some(Offers::new(&self.planner, &self.state, step)?);
                Ok(Message::plain("The colleagues who could take it are listed beside the roster."))
            }
            Action::Undo => {
                let earlier = self.history.back().cloned();
                self.enter(
                    earlier.ok_or_else(|| Error::new("there is nothing to undo", "make a change first"))?,
                    false,
                )?;
                self.history.pop_back();
                Ok(Message::plain("Undone."))
            }
            action => {
                let mut state = self.state.clone();
                let message = self.apply(step, &mut state)?;
                let earlier = self.enter(state, matches!(action, Action::Save))?;
                self.history.push_back(earlier);
                self.history.drain(..self.history.len().saturating_sub(HISTORY));
                Ok(message)
            }
        }
    }

    fn apply(&self, step: &Step, state: &mut State) -> Result<Message> {
        let instance = self.planner.instance();
        let ways = std::mem::take(&mut state.ways);
        match step.action {
            Action::Wish | Action::Pin | Action::Absent | Action::Clear => self.mark(step, state),
            Action::Set | Action::Swap | Action::Replace => {
                self.change_by_hand(step, state)?;
                Ok(messages::effects(instance, &self.state.shown, &state.shown))
            }
            Action::Today => {
                state.wishes = std::mem::take(&mut state.wishes).today(step.day);
                Ok(Message::plain(format!("Today is {}. Nothing before it changes.", day_name(instance, step.day))))
            }
            Action::Relieve => self.mark(step, state).and_then(|_| self.repair(state)),
            Action::Repair => self.repair(state),
            Action::Way => {
                state.ways = ways;
                self.take_way(step.choice.unwrap_or(0), state)
            }
            Action::Reoptimize => {
                let answer = self.planner.reoptimize(&state.wishes, &self.options)?;
                state.shown = answer.solved.plan.unwrap_or_else(|| state.shown.clone());
                state.refusals = answer.refusals;
                let conflict = answer.solved.conflicts.first().map(ToString::to_string);
                let done = if answer.changes.is_empty() {
                    "No better roster was found."
                } else {
                    "Reoptimised. Save to keep it."
                };
                Ok(messages::verdict(instance, state, done, conflict))
            }
            Action::Save | Action::Undo | Action::Replacements => {
                state.saved = state.shown.clone();
                Ok(messages::saved(instance, &state.saved))
            }
        }
    }

    fn mark(&self, step: &Step, state: &mut State) -> Result<Message> {
        let instance = self.planner.instance();
        let cell @ (nurse, day) = step.cell()?;
        let displaced = state.displaced(cell);
        match step.action {
            Action::Wish | Action::Pin => state.admit(instance, cell)?,
            _ => state.admit_day(instance, day)?,
        }
        match step.action {
            Action::Wish => state.mark(cell, |wishes| wishes.prefer(nurse, day, step.choice)),
            Action::Pin => state.pin(cell),
            Action::Clear => state.clear(cell),
            _ => state.mark_absent(cell),
        }
        Ok(Message::plain(match step.action {
            Action::Clear => "Cleared.".into(),
            Action::Pin => format!("Pinned.{}", if self.state.is_pinned(cell) { "" } else { displaced }),
            _ => format!("Marked.{displaced} Repair to act on it."),
        }))
    }

    fn change_by_hand(&self, step: &Step, state: &mut State) -> Result<()> {
        let instance = self.planner.instance();
        let shown = &self.state.shown;
        let changes = match (step.action, step.other, step.choice) {
            (Action::Set, ..) => vec![(step.cell()?, step.choice)],
            (Action::Swap, Some(other), _) => {
                let own = step.cell()?;
                vec![(own, shown.duty(other.0, other.1)), (other, shown.duty(own.0, own.1))]
            }
            (Action::Replace, _, Some(colleague)) => {
                let from = step.cell().ok();
                let duty =
                    from.and_then(|(nurse, day)| shown.duty(nurse, day).or(shown.missed(nurse, day))).or(step.cover);
                let duty = duty.ok_or_else(|| Error::new("there is nothing to take over", "choose a shift"))?;
                from.into_iter().for_each(|cell| state.mark_absent(cell));
                vec![((colleague, step.day), Some(duty))]
            }
            _ => return Err(Error::new("the second cell is missing", "select one")),
        };
        changes.into_iter().try_for_each(|(cell, duty)| state.admit(instance, cell).map(|()| state.set(cell, duty)))
    }

    fn repair(&self, state: &mut State) -> Result<Message> {
        let mut planner = self.planner.clone();
        planner.set_plan(state.shown.clone())?;
        state.ways = planner.repair(&state.unsettled_wishes(planner.instance()), &self.options)?.ways;
        // A planner counts from the roster that she has handed out.
        state.ways.iter_mut().for_each(|way| way.changes = state.saved.changes_to(&way.plan));
        self.take_way(0, state)
    }

    fn take_way(&self, number: usize, state: &mut State) -> Result<Message> {
        let way = state.ways.get(number).ok_or_else(|| Error::new("there is no such way", "repair again"))?;
        state.shown = way.plan.clone();
        state.refusals = way.refusals.clone();
        let instance = self.planner.instance();
        let gravest = way.open.iter().min_by_key(|open| (!open.is_hard, open.skill(instance).is_none()));
        let open = gravest.map(|open| format!("{open}; {}", telling::reasons(instance, open)[0]));
        let done = match way.changes.is_empty() {
            true => "No cell has changed.".into(),
            false => format!("Repaired: {}. Save to keep it.", telling::size(&way.changes)),
        };
        Ok(messages::verdict(instance, state, &done, open))
    }
}
