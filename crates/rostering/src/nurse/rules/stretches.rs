//! The stretches of days over which shifts and hours are counted.

use std::ops::Range;

use metaheur_files::{Error, Result, at_most};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::Line;
use crate::nurse::frame::Frame;
use crate::nurse::member::Member;
use crate::nurse::terms::Symbol;
use crate::nurse::{Safeguard, limits};

/// The stretch of days over which a rule counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Per {
    /// The whole roster.
    #[default]
    Roster,
    /// Each week from Monday to Sunday. A week of which not all days count has no least.
    Week,
}

/// Some days of the roster, and the days of history just before them that count too.
pub(super) struct Stretch {
    pub(super) days: Range<usize>,
    pub(super) past: usize,
    /// One that is cut short has no least.
    pub(super) is_whole: bool,
}

impl Stretch {
    /// Its days in a line.
    pub(super) fn in_line(&self, line: &Line) -> Range<usize> {
        line.first + self.days.start - self.past..line.first + self.days.end
    }

    /// Its days, counted from the start of the roster.
    pub(super) fn signed(&self) -> Range<isize> {
        self.days.start as isize - self.past as isize..self.days.end as isize
    }

    /// What the bounds leave for the roster's days.
    pub(super) fn left(
        &self,
        bounds: [Option<u32>; 2],
        member: &Member,
        amount: impl Fn(Symbol) -> u32,
    ) -> [Option<u32>; 2] {
        let past: u32 = member.history.iter().rev().take(self.past).map(|&symbol| amount(symbol)).sum();
        bounds.map(|bound| Some(bound?.saturating_sub(past)))
    }
}

/// A rule's `per` and `days`.
#[derive(Clone, Copy)]
pub(super) struct Counting(pub(super) Per, pub(super) Option<u32>);

impl Counting {
    pub(super) fn validate(self) -> Result<()> {
        match self {
            Self(_, None) => Ok(()),
            Self(_, Some(0)) => Err(Error::new("`days` is 0", "give at least one day")),
            Self(Per::Roster, Some(days)) => at_most(days as usize, limits::DAYS, "days"),
            Self(Per::Week, Some(_)) => Err(Error::new("the rule has both `per` and `days`", "keep one")),
        }
    }

    pub(super) fn phrase(self) -> String {
        match self {
            Self(_, Some(days)) => format!(" in any {days} days"),
            Self(Per::Week, _) => " a week".into(),
            Self(Per::Roster, _) => String::new(),
        }
    }

    pub(super) fn stretches(self, frame: Frame, member: &Member) -> Vec<Stretch> {
        let stretch = |days: Range<usize>, before: usize, length: usize| {
            let past = before.min(member.history.len());
            Stretch { is_whole: past + days.len() == length, days, past }
        };
        match self {
            Self(_, Some(length)) => {
                let length = length as usize;
                (1..=frame.days)
                    .map(|end| stretch(end.saturating_sub(length)..end, length.saturating_sub(end), length))
                    .collect()
            }
            Self(Per::Week, _) => {
                let before = if frame.has(Safeguard::WeeksWithHistory) { frame.start.weekday() as usize } else { 0 };
                let week = |days: Range<usize>| stretch(days.clone(), if days.start == 0 { before } else { 0 }, 7);
                frame.weeks().into_iter().map(week).collect()
            }
            Self(Per::Roster, _) => vec![stretch(0..frame.days, 0, frame.days)],
        }
    }
}

/// By how much a stretch is below `least`, and above `most`. Only the roster's `own` part of the sum can be too much.
pub(super) fn excess(sum: u32, own: u32, [least, most]: [Option<u32>; 2]) -> [(usize, &'static str, u32); 2] {
    let [below, (above, side, bound)] = super::outside(sum as usize, least, most);
    [below, (above.min(own as usize), side, bound)]
}
