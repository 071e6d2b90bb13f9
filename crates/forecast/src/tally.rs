//! Counts of the rows that were dropped or changed.

/// Counts of rows, each with its reason.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally(Vec<(String, usize)>);

impl Tally {
    /// Each reason, which reads on from its count, in the order of first use.
    pub fn reasons(&self) -> &[(String, usize)] {
        &self.0
    }

    /// The sum of the counts.
    pub fn total(&self) -> usize {
        self.0.iter().map(|reason| reason.1).sum()
    }

    pub(crate) fn add(&mut self, reason: impl Into<String>, count: usize) {
        self.0.extend((count > 0).then(|| (reason.into(), count)));
    }

    pub(crate) fn retain(
        &mut self,
        rows: &mut Vec<usize>,
        reason: impl Into<String>,
        mut keep: impl FnMut(usize) -> bool,
    ) {
        let before = rows.len();
        rows.retain(|&row| keep(row));
        self.add(reason, before - rows.len());
    }
}
