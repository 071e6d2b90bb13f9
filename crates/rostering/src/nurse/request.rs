//! A nurse's wish.

use metaheur_files::{Date, Error, Result, Weekday};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::terms::day_in;
use super::{Choice, Period, Weight};

/// A nurse's wish. It has either "for" or "against", and each day on which it is refused costs its weight.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "RequestLine", into = "RequestLine")]
#[non_exhaustive]
pub struct Request {
    /// The nurse's id.
    pub nurse: String,
    /// The day, or the first of several. A standing request does not read it.
    pub date: Date,
    /// How long it holds.
    pub lasts: Lasting,
    /// The only weekdays on which it holds: all, if there are none.
    pub weekdays: Vec<Weekday>,
    /// What the nurse would like: a shift, "any" or "off", or a list of them.
    pub wanted: Option<Choice>,
    /// What the nurse would not like.
    pub unwanted: Option<Choice>,
    /// The cost of refusing it.
    pub weight: Weight,
}

/// How long a [`Request`] holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lasting {
    /// On its date.
    #[default]
    OneDay,
    /// From its date up to and including this one. It may reach outside the roster.
    Until(Date),
    /// In this roster and in all that follow.
    Standing,
}

impl Request {
    /// A wish for something.
    pub fn wanting(nurse: impl Into<String>, date: Date, choice: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        Self {
            nurse: nurse.into(),
            date,
            lasts: Lasting::OneDay,
            weekdays: Vec::new(),
            wanted: Some(choice.into()),
            unwanted: None,
            weight: weight.into(),
        }
    }

    /// A wish against something.
    pub fn against(nurse: impl Into<String>, date: Date, choice: impl Into<Choice>, weight: impl Into<Weight>) -> Self {
        let request = Self::wanting(nurse, date, choice, weight);
        Self { wanted: None, unwanted: request.wanted.clone(), ..request }
    }

    /// Its dates, unless it is a standing one or ends before it starts.
    pub(crate) fn period(&self) -> Option<Period> {
        match self.lasts {
            Lasting::OneDay => Some(self.date.into()),
            Lasting::Until(last) => Period::new(self.date, last).ok(),
            Lasting::Standing => None,
        }
    }

    pub(crate) fn touches(&self, horizon: Period) -> bool {
        self.period().is_none_or(|own| own.shared_with(horizon).is_some())
    }

    pub(crate) fn validate_dates(&self, horizon: Period) -> Result<()> {
        if let Lasting::Until(last) = self.lasts {
            Period::new(self.date, last)?;
        }
        if self.touches(horizon) { Ok(()) } else { day_in(horizon, self.date).map(drop) }
    }

    /// The days of a roster on which it holds.
    pub(crate) fn days(&self, start: Date, days: usize) -> impl Iterator<Item = usize> {
        let holds =
            move |day: &usize| self.weekdays.is_empty() || self.weekdays.contains(&start.weekday().plus(*day as isize));
        self.period().map_or(0..days, |period| period.days_from(start, days)).filter(holds)
    }

    /// Sets its dates. With none it is a standing one.
    pub(crate) fn during(self, period: Option<Period>) -> Self {
        match period {
            None => Self { lasts: Lasting::Standing, ..self },
            Some(period) if period.first() == period.last() => {
                Self { date: period.first(), lasts: Lasting::OneDay, ..self }
            }
            Some(period) => Self { date: period.first(), lasts: Lasting::Until(period.last()), ..self },
        }
    }
}

/// A nurse's wish. It has either "for" or "against", and each day on which it is refused costs its weight.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct RequestLine {
    /// The nurse's id.
    nurse: String,
    /// The day, or a stretch of days. Without it the request holds on its weekdays, in every roster.
    #[serde(skip_serializing_if = "Option::is_none")]
    date: Option<Period>,
    /// The only weekdays on which it holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    weekdays: Vec<Weekday>,
    /// What the nurse would like: a shift, "any" or "off", or a list of them.
    #[serde(rename = "for", skip_serializing_if = "Option::is_none")]
    wanted: Option<Choice>,
    /// What the nurse would not like.
    #[serde(rename = "against", skip_serializing_if = "Option::is_none")]
    unwanted: Option<Choice>,
    /// The cost of refusing it on one day.
    weight: Weight,
}

impl TryFrom<RequestLine> for Request {
    type Error = Error;

    fn try_from(line: RequestLine) -> Result<Self> {
        let RequestLine { nurse, date, weekdays, wanted, unwanted, weight } = line;
        if date.is_none() && weekdays.is_empty() {
            return Err(Error::new("the key `date` is missing", "add it, or `weekdays`"));
        }
        let unread = Date::new(2000, 1, 1)?;
        Ok(Self { nurse, date: unread, lasts: Lasting::Standing, weekdays, wanted, unwanted, weight }.during(date))
    }
}

impl From<Request> for RequestLine {
    fn from(request: Request) -> Self {
        let date = request.period();
        let Request { nurse, mut weekdays, wanted, unwanted, weight, .. } = request;
        if date.is_none() && weekdays.is_empty() {
            weekdays = Weekday::ALL.into();
        }
        Self { nurse, date, weekdays, wanted, unwanted, weight }
    }
}
