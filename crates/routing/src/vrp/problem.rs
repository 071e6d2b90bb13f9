//! A problem as plain data.

/// The depot, the customers and the vehicles. [`Instance::new`](super::Instance::new) validates it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// A title.
    pub name: String,
    /// The depot, and then the customers. A customer's number is its position here.
    pub nodes: Vec<Node>,
    /// The most that one route may carry.
    pub capacity: f64,
    /// The most routes, if there is a limit.
    pub vehicles: Option<usize>,
    /// The length of each leg, with a row for each origin, in place of the straight line. Time equals length.
    pub matrix: Option<Vec<Vec<f64>>>,
    /// If left out: `Exact` for a matrix, and else `Dimacs` with time windows and `Nearest` without.
    pub rounding: Option<Rounding>,
}

impl Problem {
    /// A problem without customers, with any number of vehicles.
    pub fn new(depot: Node, capacity: f64) -> Self {
        Self { name: String::new(), nodes: vec![depot], capacity, vehicles: None, matrix: None, rounding: None }
    }
}

/// The depot or a customer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Its place.
    pub x: f64,
    /// Its place.
    pub y: f64,
    /// What it takes of the capacity. The depot's is not read.
    pub demand: f64,
    /// The earliest and latest start of service; for the depot, the earliest departure and latest return.
    pub window: Option<[f64; 2]>,
    /// How long its service takes. The depot's is not read.
    pub service: f64,
}

impl Node {
    /// A node with no demand, window or service time.
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, demand: 0.0, window: None, service: 0.0 }
    }

    /// Sets the demand.
    #[must_use]
    pub fn demand(self, demand: f64) -> Self {
        Self { demand, ..self }
    }

    /// Sets the window.
    #[must_use]
    pub fn window(self, ready: f64, due: f64) -> Self {
        Self { window: Some([ready, due]), ..self }
    }

    /// Sets the service time.
    #[must_use]
    pub fn service(self, service: f64) -> Self {
        Self { service, ..self }
    }
}

/// How each leg's length is rounded, for both cost and time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Down to a tenth, as in the 12th DIMACS Challenge.
    Dimacs,
    /// To the nearest whole number, as in CVRPLIB.
    Nearest,
    /// Not at all.
    Exact,
}

impl Rounding {
    /// The length that legs are multiples of, and the share of it that is added before one is rounded down.
    pub(super) fn step(self) -> Option<(f64, f64)> {
        match self {
            Self::Dimacs => Some((0.1, 0.0)),
            Self::Nearest => Some((1.0, 0.5)),
            Self::Exact => None,
        }
    }
}
