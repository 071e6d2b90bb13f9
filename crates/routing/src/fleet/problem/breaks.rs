//! A driver's rests.

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Amounts, is_default};

/// A rest, anywhere on the way between two stops. Unless it is `on_route`, it may also fall before the departure or after the
/// return.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Break {
    /// What it is called.
    pub id: String,
    /// Its earliest and latest start.
    pub window: [Minutes; 2],
    /// It may start within one of these instead.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub other_windows: Vec<[Minutes; 2]>,
    /// How long it takes.
    pub duration: Decimal,
    /// Whether it must lie between departure and return, however short the day.
    #[serde(default, skip_serializing_if = "is_default")]
    pub on_route: bool,
    /// The most that may be on board meanwhile, of the units that it names.
    #[serde(default, skip_serializing_if = "Amounts::is_empty")]
    pub max_load: Amounts,
}

impl Break {
    /// A break from its parts.
    pub fn new(id: impl Into<String>, window: [impl Into<Minutes>; 2], duration: impl Into<Decimal>) -> Self {
        Self {
            id: id.into(),
            window: window.map(Into::into),
            other_windows: Vec::new(),
            duration: duration.into(),
            on_route: false,
            max_load: Amounts::new(),
        }
    }

    /// Adds another window.
    #[must_use]
    pub fn other_window(mut self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        self.other_windows.push([earliest.into(), latest.into()]);
        self
    }

    /// Keeps it between departure and return.
    #[must_use]
    pub fn on_route(self) -> Self {
        Self { on_route: true, ..self }
    }

    /// Limits what is on board of one unit meanwhile.
    #[must_use]
    pub fn max_load(mut self, unit: impl Into<String>, amount: impl Into<Decimal>) -> Self {
        self.max_load.insert(unit.into(), amount.into());
        self
    }

    /// All its windows, by their openings.
    pub(crate) fn windows(&self) -> Vec<[Minutes; 2]> {
        let mut windows = [&[self.window], &self.other_windows[..]].concat();
        windows.sort_unstable();
        windows
    }
}
