//! A route with its times worked out.

use metaheur_files::Decimal;

/// One route of a plan as a check drives it, in the problem's unit of time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Itinerary {
    /// Its position in the plan.
    pub route: usize,
    /// The position of the location where it starts and ends.
    pub home: usize,
    /// The departure.
    pub leave: Decimal,
    /// Its visits, without any that the problem does not know.
    pub stops: Vec<Stop>,
    /// The return.
    pub back: Decimal,
}

/// One visit of an [`Itinerary`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stop {
    /// Its position in the plan's route.
    pub visit: usize,
    /// The position of what is served: a customer, a request, or a location's task.
    pub subject: usize,
    /// The position of its location.
    pub location: usize,
    /// Waiting begins here.
    pub arrival: Decimal,
    /// The start of the service.
    pub start: Decimal,
    /// Its end.
    pub end: Decimal,
    /// The earliest and latest start, if there are any.
    pub window: Option<[Decimal; 2]>,
}

#[doc(hidden)]
impl Itinerary {
    pub fn new(route: usize, home: usize, leave: Decimal) -> Self {
        Self { route, home, leave, stops: Vec::new(), back: leave }
    }

    pub fn stop(&mut self, positions: [usize; 3], times: [Decimal; 3], window: Option<[Decimal; 2]>) {
        let ([visit, subject, location], [arrival, start, end]) = (positions, times);
        self.stops.push(Stop { visit, subject, location, arrival, start, end, window });
    }

    #[must_use]
    pub fn back_at(self, back: Decimal) -> Self {
        Self { back, ..self }
    }
}
