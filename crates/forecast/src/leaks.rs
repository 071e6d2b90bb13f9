//! Features that know too much.

use std::fmt::{self, Display};

use metaheur_files::DateOrder;

use crate::dates::epoch;
use crate::encode::cross_fitted;
use crate::frame::Frame;
use crate::schema::Schema;
use crate::split::folds;
use crate::stats::{line, sorted};

/// The share of the variance from which a number, or a categorical feature, is suspect. On real orders the supplier
/// explains a third.
const SUSPECT: [f64; 2] = [0.6, 0.9];
const FEWEST_ROWS: usize = 20;

/// A feature that all but gives the target away. It prints as a warning.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leak {
    /// Its heading.
    pub feature: String,
    /// The share of the variance of the target, or of its ranks, that it explains alone.
    pub explained: f64,
}

impl Display for Leak {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (feature, percent) = (&self.feature, 100.0 * self.explained);
        write!(
            f,
            "{feature} alone explains {percent:.0}% of the lead times; leave it out unless it is known on the day of the order"
        )
    }
}

pub(crate) fn find(schema: &Schema, frame: &Frame) -> Vec<Leak> {
    let numbers = frame.numbers.iter().map(|column| (explained(column, &frame.target), SUSPECT[0]));
    let sides = folds(&frame.orders, 5, 0);
    let levels = frame.levels.iter().zip(&schema.levels).flat_map(|(codes, (_, values))| {
        // A date, such as that of dispatch, tells by its distance from the order's.
        let order =
            DateOrder::of(values.iter().map(String::as_str), None).ok().flatten().unwrap_or(DateOrder::DayFirst);
        let dates: Vec<_> =
            values.iter().map(|value| order.read(value).map(|date| date.since(epoch()) as i32)).collect();
        let waits = codes
            .iter()
            .zip(&frame.dates)
            .map(|(&code, start)| dates[code as usize].zip(*start).map_or(f64::NAN, |it| (it.0 - it.1).into()));
        let as_date = (explained(&waits.collect::<Vec<_>>(), &frame.target), SUSPECT[0]);
        Some(as_date)
            .filter(|it| it.0 >= it.1)
            .or_else(|| Some((explained(&cross_fitted(codes, &frame.target, &sides), &frame.target), SUSPECT[1])))
    });
    let suspects = schema.names().zip(levels.chain(numbers)).filter(|(_, (share, limit))| share >= limit);
    suspects.map(|(name, (explained, _))| Leak { feature: name.to_owned(), explained }).collect()
}

fn explained(values: &[f64], target: &[f64]) -> f64 {
    let pairs: Vec<_> = values.iter().copied().zip(target.iter().copied()).filter(|pair| !pair.0.is_nan()).collect();
    if pairs.len() < FEWEST_ROWS {
        return 0.0;
    }
    let (xs, ys) = (sorted(pairs.iter().map(|it| it.0)), sorted(pairs.iter().map(|it| it.1)));
    let rank = |all: &[f64], value: f64| {
        (all.partition_point(|&it| it < value) + all.partition_point(|&it| it <= value)) as f64
    };
    line(&pairs).1.max(line(&pairs.iter().map(|it| (rank(&xs, it.0), rank(&ys, it.1))).collect::<Vec<_>>()).1)
}
