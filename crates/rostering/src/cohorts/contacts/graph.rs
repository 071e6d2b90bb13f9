//! Contact graphs, and their mean degrees.

/// The contacts of a schedule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contacts {
    /// Those in which somebody works, in the order in which the schedule names them.
    pub sectors: Vec<SectorContacts>,
}

/// One sector's contacts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SectorContacts {
    /// The sector's id.
    pub id: String,
    /// One for each week in which somebody works there.
    pub weeks: Vec<Graph>,
}

/// Who meets whom in one sector and week.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    /// The week's number, from 1 unless the schedule numbers its weeks.
    pub week: usize,
    /// The ids of those who work there.
    pub employees: Vec<String>,
    /// The positions of two of them who spend an hour or more together in the week.
    pub edges: Vec<[usize; 2]>,
}

impl Graph {
    /// (2.1): how many others an employee meets, on average.
    pub fn risk(&self) -> f64 {
        2.0 * self.edges.len() as f64 / self.employees.len().max(1) as f64
    }
}

impl SectorContacts {
    /// (2.2): the mean of its weeks' risks.
    pub fn risk(&self) -> f64 {
        mean(self.weeks.iter().map(Graph::risk))
    }
}

impl Contacts {
    /// The mean of the sectors' risks.
    pub fn risk(&self) -> f64 {
        mean(self.sectors.iter().map(SectorContacts::risk))
    }
}

fn mean(risks: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = risks.len().max(1);
    risks.fold(0.0, |sum, risk| sum + risk) / count as f64
}
