//! Nurses who must work together, or never together.

use metaheur_files::{Error, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line};
use super::{Logic, Scope};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Score, Tie};
use crate::nurse::terms::{Symbol, Words, symbol, words};
use crate::nurse::{Choice, Rank, Weight};

/// The nurse works a shift only when one of some colleagues works it too. A unit is a day without one. A nurse who is one
/// of them needs no other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Together {
    /// The colleagues' ids.
    #[serde(deserialize_with = "words")]
    #[schemars(with = "Words")]
    pub with: Vec<String>,
    /// Holds on these shifts alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Choice>,
    /// For each unit.
    pub weight: Weight,
}

impl Together {
    /// The rule for every shift.
    pub fn new(colleagues: impl IntoIterator<Item = impl Into<String>>, weight: impl Into<Weight>) -> Self {
        Self { with: colleagues.into_iter().map(Into::into).collect(), of: None, weight: weight.into() }
    }
}

impl Logic for Together {
    fn describe(&self) -> String {
        format!("only on a shift with {}", self.with.join(" or "))
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        prepare(&self.with, &mut self.of, scope)
    }

    fn company(&self) -> Option<Company<'_>> {
        Some(Company { ids: &self.with, of: self.of.as_ref(), weight: self.weight, is_shunned: false })
    }
}

/// The nurse never works a shift that one of some colleagues works. A unit is a day on which they meet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Apart {
    /// The colleagues' ids.
    #[serde(deserialize_with = "words")]
    #[schemars(with = "Words")]
    pub from: Vec<String>,
    /// Holds on these shifts alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Choice>,
    /// For each unit.
    pub weight: Weight,
}

impl Apart {
    /// The rule for every shift.
    pub fn new(colleagues: impl IntoIterator<Item = impl Into<String>>, weight: impl Into<Weight>) -> Self {
        Self { from: colleagues.into_iter().map(Into::into).collect(), of: None, weight: weight.into() }
    }
}

impl Logic for Apart {
    fn describe(&self) -> String {
        format!("never on a shift with {}", self.from.join(" or "))
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        prepare(&self.from, &mut self.of, scope)
    }

    fn company(&self) -> Option<Company<'_>> {
        Some(Company { ids: &self.from, of: self.of.as_ref(), weight: self.weight, is_shunned: true })
    }
}

fn prepare(ids: &[String], of: &mut Option<Choice>, scope: &Scope) -> Result<()> {
    if ids.is_empty() {
        return Err(Error::new("the list of colleagues is empty", "name at least one"));
    }
    ids.iter().try_for_each(|id| scope.nurse_names.find(id).map(drop))?;
    of.iter_mut().try_for_each(|choice| choice.resolve(scope.duties))
}

/// What both rules come to.
pub(crate) struct Company<'a> {
    pub(crate) ids: &'a [String],
    of: Option<&'a Choice>,
    pub(crate) weight: Weight,
    is_shunned: bool,
}

impl Company<'_> {
    /// `None` if the rule asks nothing of this nurse.
    fn colleagues(&self, frame: Frame, nurse: usize) -> Option<Vec<usize>> {
        let named = || self.ids.iter().flat_map(|id| frame.nurse_names.find(id));
        (self.is_shunned || named().all(|other| other != nurse))
            .then(|| named().filter(|&other| other != nurse).collect())
    }

    /// The shifts of a duty on which the rule holds.
    fn shifts(&self, frame: Frame, given: Symbol) -> Vec<usize> {
        let shifts = frame.duty(given).map_or(&[][..], |duty| &duty.shifts);
        let named = |choice: &Choice| Vec::from_iter(shifts.iter().copied().filter(|&it| choice.has(symbol(Some(it)))));
        match self.of {
            Some(choice) if !choice.has(given) => Vec::new(),
            Some(choice) if !named(choice).is_empty() => named(choice),
            _ => shifts.into(),
        }
    }

    pub(crate) fn judge<'a>(&self, line: &mut Line, row: impl Fn(usize) -> &'a [Symbol]) {
        let frame = line.frame;
        let Some(colleagues) = self.colleagues(frame, line.nurse) else { return };
        for day in line.roster() {
            let own = self.shifts(frame, line.cells[day]);
            let is_met = |other: &&usize| {
                frame.duty(row(**other)[day - line.first]).is_some_and(|it| it.shifts.iter().any(|it| own.contains(it)))
            };
            let (rule, text) = match colleagues.iter().find(is_met) {
                Some(&other) if self.is_shunned => ("apart", format!("works with {}", frame.members[other].id)),
                None if !self.is_shunned && !own.is_empty() => {
                    ("together", format!("works without {}", self.ids.join(" or ")))
                }
                _ => continue,
            };
            line.breach(
                Charge { rule, weight: self.weight, rank: Rank::Regulation },
                1,
                day..day + 1,
                format_args!("{text}"),
            );
        }
    }

    pub(crate) fn compile(&self, frame: Frame, nurse: usize, price: Score) -> Option<Tie> {
        let meets =
            |symbol| self.shifts(frame, symbol).into_iter().fold(0, |mask, shift| mask | frame.duties.meant_by(shift));
        let meets = frame.each_symbol().map(meets).collect();
        Some(Tie { nurse, colleagues: self.colleagues(frame, nurse)?, meets, is_shunned: self.is_shunned, price })
    }
}
