//! The number of shifts.

use metaheur_files::Result;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::line::{Charge, Line, counted};
use super::stretches::{Counting, Stretch, excess};
use super::{Logic, Per, Scope, between, validate_bounds};
use crate::nurse::frame::Frame;
use crate::nurse::increments::{Measure, Parts};
use crate::nurse::member::Member;
use crate::nurse::terms::is_default;
use crate::nurse::terms::{OFF, Symbol};
use crate::nurse::{Choice, Rank, Weight};

/// Bounds the number of shifts. A unit is a shift too few or too many.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Shifts {
    /// Counts these shifts alone; "off" counts free days.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub of: Option<Choice>,
    /// The fewest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least: Option<u32>,
    /// The most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub most: Option<u32>,
    /// Over the whole roster, unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub per: Per,
    /// Counts over any this many days in a row, those of the history included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub days: Option<u32>,
    /// For each unit.
    pub weight: Weight,
}

impl Shifts {
    /// Bounds on shifts of all types over the whole roster.
    pub fn new(least: Option<u32>, most: Option<u32>, weight: impl Into<Weight>) -> Self {
        Self { of: None, least, most, per: Per::Roster, days: None, weight: weight.into() }
    }

    /// Counts these shifts alone.
    #[must_use]
    pub fn of(self, shifts: impl Into<Choice>) -> Self {
        Self { of: Some(shifts.into()), ..self }
    }

    fn counting(&self) -> Counting {
        Counting(self.per, self.days)
    }

    /// For one nurse on some days. A hard rule counts the shifts that she missed as worked, so that no absence breaks it.
    fn bounds(&self, frame: Frame, member: &Member, stretch: &Stretch) -> [Option<u32>; 2] {
        let missed = member.missed_on(&stretch.days).filter(|_| self.weight == Weight::Hard);
        let lost: i32 = missed.map(|symbol| self.count(frame, symbol) as i32 - self.count(frame, OFF) as i32).sum();
        [self.least.filter(|_| stretch.is_whole), self.most].map(|bound| Some(bound?.saturating_add_signed(-lost)))
    }

    fn count(&self, frame: Frame, symbol: Symbol) -> u32 {
        match &self.of {
            Some(choice) => choice.count(symbol),
            None if symbol == OFF => 0,
            None => frame.duties.all[usize::from(symbol) - 1].shifts.len() as u32,
        }
    }
}

impl Logic for Shifts {
    fn describe(&self) -> String {
        let kind = self.of.as_ref().map_or(String::new(), |choice| format!(" {choice}"));
        format!("{}{kind} shifts{}", between(self.least, self.most), self.counting().phrase())
    }

    fn prepare(&mut self, scope: &Scope) -> Result<()> {
        self.of.iter_mut().try_for_each(|choice| choice.resolve(scope.duties))?;
        self.counting().validate()?;
        validate_bounds(self.least, self.most)
    }

    fn judge(&self, line: &mut Line) {
        let kind = self.of.as_ref().map_or("shift".into(), |choice| format!("{choice} shift"));
        for stretch in self.counting().stretches(line.frame, line.member()) {
            let days = stretch.in_line(line);
            let sum =
                |from: usize| line.cells[from..days.end].iter().map(|&symbol| self.count(line.frame, symbol)).sum();
            let count = sum(days.start);
            let bounds = self.bounds(line.frame, line.member(), &stretch);
            for (units, side, bound) in excess(count, sum(days.start + stretch.past), bounds) {
                let charge = Charge { rule: &format!("{side}_shifts"), weight: self.weight, rank: Rank::Regulation };
                line.breach(
                    charge,
                    units,
                    days.clone(),
                    format_args!("{}, at {side} {bound}", counted(count as usize, &kind)),
                );
            }
        }
    }

    fn compile(&self, parts: &mut Parts) {
        let frame = parts.frame;
        let price = parts.price(self.weight, Rank::Regulation);
        let count = |symbol| self.count(frame, symbol);
        if self.most == Some(0) && self.days.is_none() && (count(OFF) == 0 || parts.member.missed.is_empty()) {
            return frame.each_symbol().for_each(|symbol| parts.every_day(1 << symbol, price * count(symbol).into()));
        }
        for stretch in self.counting().stretches(frame, parts.member) {
            let [least, most] = stretch.left(self.bounds(frame, parts.member, &stretch), parts.member, count);
            parts.total(Measure::sum(stretch.days, frame, count), least, most, 1, price);
        }
    }
}
