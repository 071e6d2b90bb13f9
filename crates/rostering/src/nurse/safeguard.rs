//! What holds in a ward without a rule that says so.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Something that a planner takes for granted. A file of version 2 has all of them unless it lists its own; one of version 1 has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Safeguard {
    /// A nurse's shifts never overlap.
    NoOverlap,
    /// No shift runs into a day of leave.
    NoShiftIntoLeave,
    /// A shift's skills are required of every nurse who has no rule about skills.
    SkillsRequired,
    /// A week that began before the roster counts its days of history.
    WeeksWithHistory,
    /// A fair share is in proportion to the days on which a nurse is not on leave.
    SharesWithLeave,
}

impl Safeguard {
    /// Every safeguard.
    pub const ALL: &[Self] =
        &[Self::NoOverlap, Self::NoShiftIntoLeave, Self::SkillsRequired, Self::WeeksWithHistory, Self::SharesWithLeave];
}
