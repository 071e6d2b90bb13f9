//! What is asked for at a location.

mod windows;

use metaheur_files::{Decimal, Minutes};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use self::windows::Windows;

/// A service at a location.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "Written", into = "Written")]
#[non_exhaustive]
pub struct Request {
    /// Its id.
    pub id: String,
    /// The location's id.
    pub location: String,
    /// The service's id.
    pub service: String,
    /// The ids of its periods; all if left out.
    pub periods: Option<Vec<String>>,
    /// In each of those.
    pub visits: u32,
    /// Each visit starts within this.
    pub window: Option<[Minutes; 2]>,
    /// Or within one of these, which come after it. A file lists them all under `window`.
    pub other_windows: Vec<[Minutes; 2]>,
    /// What its visits earn; 1 and falling if left out.
    pub score: Scores,
    /// The service's, if left out.
    pub duration: Option<Decimal>,
    /// The problem's, if left out.
    pub min_gap: Option<Decimal>,
    /// For the cars' pages.
    pub address: String,
    /// The same.
    pub note: String,
}

/// A service at a location.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Written {
    /// Its id.
    id: String,
    /// The location's id.
    location: String,
    /// The service's id.
    service: String,
    /// The ids of its periods; all if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    periods: Option<Vec<String>>,
    /// In each of those.
    #[serde(default = "once")]
    visits: u32,
    /// Each visit starts within this, or within one of these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    window: Option<Windows>,
    /// What its visits earn; 1 and falling if left out.
    #[serde(default)]
    score: Scores,
    /// The service's, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    duration: Option<Decimal>,
    /// The problem's, if left out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    min_gap: Option<Decimal>,
    /// For the cars' pages.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    address: String,
    /// The same.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    note: String,
}

impl From<Written> for Request {
    fn from(
        Written { id, location, service, periods, visits, window, score, duration, min_gap, address, note }: Written,
    ) -> Self {
        let mut windows = window.into_iter().flat_map(|windows| windows.0);
        let window = windows.next();
        Self {
            id,
            location,
            service,
            periods,
            visits,
            window,
            other_windows: windows.collect(),
            score,
            duration,
            min_gap,
            address,
            note,
        }
    }
}

impl From<Request> for Written {
    fn from(request: Request) -> Self {
        let window = Some(Windows(request.windows().collect())).filter(|windows| !windows.0.is_empty());
        let Request { id, location, service, periods, visits, score, duration, min_gap, address, note, .. } = request;
        Self { id, location, service, periods, visits, window, score, duration, min_gap, address, note }
    }
}

fn once() -> u32 {
    1
}

impl Request {
    /// One visit in every period, at any time, with a score of 1.
    pub fn new(id: impl Into<String>, location: impl Into<String>, service: impl Into<String>) -> Self {
        let (id, location, service) = (id.into(), location.into(), service.into());
        let (periods, window, other_windows, score, duration, min_gap, address, note) = Default::default();
        Self {
            id,
            location,
            service,
            periods,
            visits: 1,
            window,
            other_windows,
            score,
            duration,
            min_gap,
            address,
            note,
        }
    }

    /// Sets the window.
    #[must_use]
    pub fn within(self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        Self { window: Some([earliest.into(), latest.into()]), ..self }
    }

    /// Adds a later window.
    #[must_use]
    pub fn or_within(mut self, earliest: impl Into<Minutes>, latest: impl Into<Minutes>) -> Self {
        let window = [earliest.into(), latest.into()];
        match self.window {
            Some(_) => self.other_windows.push(window),
            None => self.window = Some(window),
        }
        self
    }

    /// All of its windows.
    pub fn windows(&self) -> impl Iterator<Item = [Minutes; 2]> {
        self.window.into_iter().chain(self.other_windows.iter().copied())
    }
}

/// What a request's visits earn in one period.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "the score is not clear; write a number, or a list with one for each visit")]
#[non_exhaustive]
pub enum Scores {
    /// The first earns this, and each later one 1/e of the one before.
    Falling(Decimal),
    /// One for each visit, never rising.
    Each(Vec<Decimal>),
}

impl Default for Scores {
    fn default() -> Self {
        Self::Falling(1.into())
    }
}
