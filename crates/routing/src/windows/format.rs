//! Problems and plans as JSON files, and one day's demand as a table.

mod day;

#[allow(deprecated)]
pub use self::day::read_day;
pub use self::day::{import_day, parse_day};
use super::{Instance, Plan, Problem};

metaheur_files::json_files!(
    "windows",
    2,
    Problem,
    Instance,
    Plan,
    needs = |it| if it.depot.clock || !it.margin.is_zero() { 2 } else { 1 }
);
