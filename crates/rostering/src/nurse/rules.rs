//! The rules that a ward, a contract or a nurse can have.
//!
//! Each is hard or weighted. A rule about a sequence of days reads the nurse's history too, and is charged where the
//! sequence reaches into the roster. For a rule that is not here, see [`CustomRule`].

// One rule a module. Each states its rule twice, in ways that share nothing: `judge` finds breaches in a whole line,
// and `compile` gives the search the cost of one more day. To add a rule, write its module and list it below.

mod company;
mod complete_weekends;
mod days_in_a_row;
mod even_share;
mod fixed;
mod hours;
mod identical_weekends;
pub(super) mod line;
mod pattern;
mod rest;
mod runs;
mod shifts;
mod skills;
mod stretches;
mod weekends_in_a_row;
mod weekly_rest;
mod work_after_free_day;
mod working_weekends;

use std::fmt::{self, Display};

use metaheur_files::{Error, Names, Result};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use company::Company;
pub use company::{Apart, Together};
pub use complete_weekends::CompleteWeekends;
pub use days_in_a_row::{FreeDaysInARow, WorkingDaysInARow};
pub use even_share::EvenShare;
pub use fixed::Fixed;
pub use hours::WorkingHours;
pub use identical_weekends::IdenticalWeekends;
use line::Line;
pub use pattern::Pattern;
pub(crate) use pattern::SignedWeight;
pub use rest::Rest;
pub use runs::Edges;
pub use shifts::Shifts;
pub use skills::Skills;
pub use stretches::Per;
pub use weekends_in_a_row::WorkingWeekendsInARow;
pub use weekly_rest::WeeklyRest;
pub use work_after_free_day::WorkAfterFreeDay;
pub use working_weekends::WorkingWeekends;

pub use super::custom::{CustomRule, Schedule};
use super::duty::Duties;
use super::increments::Parts;
use super::{Shift, Weight, limits};

macro_rules! rules {
    ($($name:ident),* $(,)?) => {
        /// A rule about one nurse's days.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "each variant's type says what it is")]
        pub enum Rule {
            $($name($name),)*
        }

        impl Rule {
            /// How much it matters.
            pub fn weight(&self) -> Weight {
                match self { $(Self::$name(rule) => rule.weight,)* }
            }

            pub(crate) fn logic(&self) -> &dyn Logic {
                match self { $(Self::$name(rule) => rule,)* }
            }

            pub(crate) fn prepare(&mut self, scope: &Scope) -> Result<()> {
                self.weight().validate()?;
                match self { $(Self::$name(rule) => rule.prepare(scope),)* }
            }
        }

        /// Prints what the rule asks, as a phrase.
        impl Display for Rule {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&self.logic().describe())
            }
        }

        $(impl From<$name> for Rule {
            fn from(rule: $name) -> Self {
                Self::$name(rule)
            }
        })*
    };
}

rules! {
    Shifts, WorkingHours, WorkingDaysInARow, FreeDaysInARow, WorkingWeekends, WorkingWeekendsInARow, CompleteWeekends,
    IdenticalWeekends, Rest, Pattern, WorkAfterFreeDay, Skills, WeeklyRest, Fixed, Together, Apart,
}

impl Rule {
    /// The length of its windows, if it is a limit on any days in a row.
    pub(crate) fn window(&self) -> Option<u32> {
        match self {
            Self::Shifts(rule) => rule.days,
            Self::WorkingHours(rule) => rule.days,
            _ => None,
        }
    }

    pub(crate) fn is_rolling(&self) -> bool {
        self.window().is_some()
    }

    /// The stretch over which it counts, if it is a limit on shifts or hours that does not roll.
    pub(crate) fn per(&self) -> Option<Per> {
        match self {
            Self::Shifts(Shifts { per, days: None, .. }) | Self::WorkingHours(WorkingHours { per, days: None, .. }) => {
                Some(*per)
            }
            _ => None,
        }
    }

    /// What it can earn on one day.
    pub(crate) fn reward(&self) -> u32 {
        match self {
            Self::Pattern(Pattern { is_wanted: true, weight: Weight::Soft(weight), .. }) => *weight,
            _ => 0,
        }
    }
}

pub(crate) trait Logic {
    /// Validates the rule and looks up its ids.
    fn prepare(&mut self, _scope: &Scope) -> Result<()> {
        Ok(())
    }

    /// What it asks, as a phrase.
    fn describe(&self) -> String;

    /// Reports each breach in one nurse's line.
    fn judge(&self, _line: &mut Line) {}

    /// Adds the rule's incremental form for one nurse.
    fn compile(&self, _parts: &mut Parts) {}

    /// What it asks of the nurse's colleagues, which no single line shows.
    fn company(&self) -> Option<Company<'_>> {
        None
    }
}

/// What a rule's ids can refer to.
pub(crate) struct Scope<'a> {
    pub(crate) shifts: &'a [Shift],
    pub(crate) duties: &'a Duties,
    pub(crate) nurse_names: &'a Names,
}

impl Scope<'_> {
    /// Requires of every shift something that a rule needs.
    fn require(&self, present: impl Fn(&Shift) -> bool, what: &str) -> Result<()> {
        match self.shifts.iter().find(|shift| !present(shift)) {
            Some(shift) => {
                Err(Error::new(format!("the rule needs {what}, which shift {} lacks", shift.id), "add it there"))
            }
            None => Ok(()),
        }
    }
}

pub(crate) fn validate_bounds(least: Option<u32>, most: Option<u32>) -> Result<()> {
    match least.max(most) {
        None => Err(Error::new("the rule has neither `least` nor `most`", "give at least one")),
        Some(bound) if bound > limits::BOUND => {
            Err(Error::new(format!("{bound} is above the limit of {}", limits::BOUND), "leave the bound out"))
        }
        Some(_) => match least.zip(most) {
            Some((least, most)) if least > most => Err(Error::new(
                format!("the lower number, {least}, is above the higher, {most}"),
                "swap or correct them",
            )),
            _ => Ok(()),
        },
    }
}

/// By how much a count is below `least`, and above `most`.
fn outside(count: usize, least: Option<u32>, most: Option<u32>) -> [(usize, &'static str, u32); 2] {
    let (least, most) = (least.unwrap_or(0), most.unwrap_or(u32::MAX));
    [((least as usize).saturating_sub(count), "least", least), (count.saturating_sub(most as usize), "most", most)]
}

/// `at least 2`, `at most 5` or `2 to 5`.
fn between<T: Display + PartialEq>(least: Option<T>, most: Option<T>) -> String {
    match (least, most) {
        (Some(least), Some(most)) if least == most => format!("exactly {least}"),
        (Some(least), Some(most)) => format!("{least} to {most}"),
        (Some(least), None) => format!("at least {least}"),
        (None, Some(most)) => format!("at most {most}"),
        (None, None) => "any number of".into(),
    }
}
