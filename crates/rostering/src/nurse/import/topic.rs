//! The tables of a ward.

/// What a table is about. A workbook's sheet is told by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Topic {
    /// The shift types. It must be there.
    Shifts,
    /// The nurses. It must be there.
    Staff,
    /// How many each shift needs. It must be there.
    Cover,
    /// Rules and even shares.
    Rules,
    /// Leave, and other days on which somebody cannot work.
    Leave,
    /// Wishes for and against shifts.
    Requests,
    /// The grid of the roster before, which gives the history and the balances.
    History,
}

impl Topic {
    /// Every topic.
    pub const ALL: &[Self] =
        &[Self::Shifts, Self::Staff, Self::Cover, Self::Rules, Self::Leave, Self::Requests, Self::History];

    /// The usual name of its sheet.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Shifts => &["Shifts", "Shift", "Shift types"],
            Self::Staff => &["Staff", "Nurses", "People", "Employees", "Team"],
            Self::Cover => &["Cover", "Coverage", "Demand", "Staffing"],
            Self::Rules => &["Rules"],
            Self::Leave => &["Leave", "Absences", "Annual leave"],
            Self::Requests => &["Requests", "Wishes", "Preferences"],
            Self::History => &["Last month", "History", "Previous month", "Last roster", "Previous roster"],
        }
    }

    pub(super) fn is_called(self, sheet: &str) -> bool {
        self.names().iter().any(|name| name.eq_ignore_ascii_case(sheet.trim()))
    }
}
