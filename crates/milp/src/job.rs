//! What passes between a model and the thread that runs HiGHS.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::model::Column;
use crate::{Limits, Model};

/// One call of [`Model::solve`], which may take several jobs.
pub(crate) struct Call<'a> {
    /// Turns the objective into one to minimise.
    pub(crate) sign: f64,
    pub(crate) limits: &'a Limits,
    pub(crate) started: Instant,
    pub(crate) should_stop: &'a mut dyn FnMut() -> bool,
}

/// Rows or columns of a matrix, in HiGHS's compressed form.
#[derive(Debug, Default)]
pub(crate) struct Sparse {
    pub(crate) starts: Vec<i32>,
    pub(crate) indices: Vec<i32>,
    pub(crate) values: Vec<f64>,
}

impl Sparse {
    fn new<'a>(lines: impl Iterator<Item = &'a Vec<(u32, f64)>>) -> Self {
        let mut sparse = Self::default();
        for line in lines {
            sparse.starts.push(sparse.indices.len() as i32);
            sparse.indices.extend(line.iter().map(|entry| entry.0 as i32));
            sparse.values.extend(line.iter().map(|entry| entry.1));
        }
        sparse
    }
}

/// One solve, always a minimisation. Of the matrix it holds only what HiGHS does not have yet.
#[derive(Debug)]
pub(crate) struct Job {
    /// For all columns.
    pub(crate) costs: Vec<f64>,
    pub(crate) bounds: (Vec<f64>, Vec<f64>),
    pub(crate) integer: Vec<i32>,
    /// The columns that HiGHS has and the model has no more, in order.
    pub(crate) dropped: Vec<i32>,
    /// The new columns' entries in the old rows.
    pub(crate) columns: Sparse,
    /// For the new rows.
    pub(crate) rows: Sparse,
    pub(crate) row_bounds: (Vec<f64>, Vec<f64>),
    pub(crate) start: (Vec<i32>, Vec<f64>),
    pub(crate) limits: Limits,
    pub(crate) watch: Arc<Watch>,
}

impl Job {
    /// HiGHS has the first `known` columns and rows. A `relaxed` job has no whole numbers.
    pub(crate) fn new(model: &Model, known: (usize, usize), call: &Call, relaxed: bool) -> Self {
        let Call { sign, limits, started, .. } = *call;
        let (old_rows, new_rows) = model.rows.split_at(known.1);
        let mut columns = vec![Vec::new(); model.columns.len() - known.0];
        for (index, row) in old_rows.iter().enumerate() {
            for &(column, value) in row.terms.iter().rev().take_while(|term| term.0 as usize >= known.0) {
                columns[column as usize - known.0].push((index as u32, value));
            }
        }
        let (stop, news) = Default::default();
        let left_open = |(column, index): (&Column, u32)| column.integer && !model.start.contains_key(&index);
        let completes_start = !model.start.is_empty() && model.columns.iter().zip(0..).any(left_open);
        Self {
            costs: model.columns.iter().map(|column| sign * column.cost).collect(),
            bounds: model.columns.iter().map(|column| column.bounds).collect(),
            integer: model.columns.iter().map(|column| i32::from(column.integer && !relaxed)).collect(),
            dropped: Vec::new(),
            columns: Sparse::new(columns.iter()),
            rows: Sparse::new(new_rows.iter().map(|row| &row.terms)),
            row_bounds: new_rows.iter().map(|row| row.bounds).collect(),
            start: model.start.iter().map(|(&column, &value)| (column as i32, value)).collect(),
            limits: limits.clone(),
            watch: Arc::new(Watch { started, columns: model.columns.len(), completes_start, stop, news }),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum End {
    Optimal,
    Infeasible,
    Unbounded,
    UnboundedOrInfeasible,
    /// HiGHS calls the start optimal, but [wrongly](crate::faults::misjudges_start) for all we know.
    MisjudgedStart,
    #[default]
    Stopped,
}

/// What is known of a job, in the end or so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    pub(crate) end: End,
    pub(crate) values: Option<Vec<f64>>,
    pub(crate) duals: Vec<f64>,
    pub(crate) reduced_costs: Vec<f64>,
    pub(crate) bound: Option<f64>,
    pub(crate) found_after: Duration,
}

/// Shared with HiGHS's callback while a job runs.
#[derive(Debug)]
pub(crate) struct Watch {
    pub(crate) started: Instant,
    pub(crate) columns: usize,
    /// HiGHS first solves the model with the start's values fixed, and reports bounds that hold only for that.
    pub(crate) completes_start: bool,
    pub(crate) stop: AtomicBool,
    news: Mutex<Answer>,
}

impl Watch {
    pub(crate) fn news(&self) -> MutexGuard<'_, Answer> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
