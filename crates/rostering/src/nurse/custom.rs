//! Rules that users write.

use std::fmt::{self, Debug};

use metaheur_files::Date;

use super::frame::Frame;
use super::terms::Symbol;
use super::{Nurse, Rank, Shift, Weight};

/// A rule of your own about one nurse's days. Add it with [`Instance::with_rule`](super::Instance::with_rule); every method and
/// [`check`](crate::nurse::check) then heed it.
///
/// The search asks it again for each promising move, so keep it quick, and let the answer depend on the schedule alone.
pub trait CustomRule: Send + Sync {
    /// Its name in reports.
    fn name(&self) -> &str;

    /// Hard, or the cost of a unit.
    fn weight(&self) -> Weight;

    /// Where it stands when goals are ranked.
    fn rank(&self) -> Rank {
        Rank::Regulation
    }

    /// By how many units the schedule breaks the rule. A count guides the search better than 0 or 1.
    fn units(&self, schedule: &Schedule) -> u16;
}

impl Debug for dyn CustomRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// One nurse's days, as a [`CustomRule`] sees them.
#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    frame: Frame<'a>,
    nurse: &'a Nurse,
    symbols: &'a [Symbol],
}

impl<'a> Schedule<'a> {
    pub(crate) fn new(frame: Frame<'a>, nurse: &'a Nurse, symbols: &'a [Symbol]) -> Self {
        Self { frame, nurse, symbols }
    }

    /// Whose they are.
    pub fn nurse(&self) -> &'a Nurse {
        self.nurse
    }

    /// The number of days.
    pub fn days(&self) -> usize {
        self.symbols.len()
    }

    /// The date of a day.
    pub fn date(&self, day: usize) -> Date {
        self.frame.start.plus(day as isize)
    }

    /// The shift on a day, or the first of a pair; `None` on a day off and after the last day.
    pub fn shift(&self, day: usize) -> Option<&'a Shift> {
        self.frame.shift(*self.symbols.get(day)?)
    }
}
