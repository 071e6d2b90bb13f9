//! What a page asks for, and what it is told.

use metaheur_files::{Error, Result};
use metaheur_rostering::nurse::Instance;
use serde::Deserialize;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Action {
    Wish,
    Pin,
    Absent,
    Clear,
    Set,
    Swap,
    Today,
    Replacements,
    Replace,
    /// Marks an absence, and repairs.
    Relieve,
    Repair,
    Way,
    Reoptimize,
    Undo,
    Save,
}

/// A nurse and a day.
pub(super) type Cell = (usize, usize);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Step {
    pub(super) action: Action,
    /// That of the page which asks.
    pub(super) revision: u64,
    nurse: usize,
    pub(super) day: usize,
    /// The shift that is wished for, the duty that is set, the colleague who takes over, or the way that is taken.
    pub(super) choice: Option<usize>,
    /// The duty, if it is about a day's cover and not about the nurse.
    pub(super) cover: Option<usize>,
    /// The cell to swap with.
    pub(super) other: Option<Cell>,
}

impl Step {
    pub(super) fn validate(&self, instance: &Instance) -> Result<()> {
        let choices = match self.action {
            Action::Wish => instance.problem().shifts.len(),
            Action::Set => instance.duties().len(),
            Action::Way => usize::MAX,
            _ => instance.nurses(),
        };
        let exists = |(nurse, day): Cell| nurse < instance.nurses() && day < instance.days();
        let is_known = exists((self.nurse, self.day))
            && self.other.is_none_or(exists)
            && self.choice.is_none_or(|choice| choice < choices)
            && self.cover.is_none_or(|duty| duty < instance.duties().len());
        is_known
            .then_some(())
            .ok_or_else(|| Error::new("the ward has no such nurse, day or shift", "load the page again"))
    }

    pub(super) fn cell(&self) -> Result<Cell> {
        match self.cover {
            None => Ok((self.nurse, self.day)),
            Some(_) => Err(Error::new("a day's cover is selected", "select a nurse's cell")),
        }
    }
}

pub(super) struct Message {
    pub(super) text: String,
    /// Whether it tells of something that went wrong.
    pub(super) is_alarm: bool,
}

impl Message {
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_alarm: false }
    }

    pub(super) fn alarm(text: impl ToString) -> Self {
        Self { text: text.to_string(), is_alarm: true }
    }
}
