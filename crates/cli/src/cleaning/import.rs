//! `metaheur cleaning import`.

use std::path::PathBuf;

use clap::Args;
use metaheur_cleaning::{Factors, format};
use metaheur_files::{Decimal, Minutes, Result};

use crate::flags::json_output;
use crate::reply::Reply;

#[derive(Args)]
pub(crate) struct Import {
    /// Columns room, x, y; and any of floor, building, type, risk, area, frequency, elevator, base
    #[arg(long, value_name = "TABLE")]
    rooms: PathBuf,
    /// Columns type, task; and any of risk, minutes, minutes_per_m2, earliest, latest, frequency
    #[arg(long, value_name = "TABLE")]
    tasks: PathBuf,
    /// Column employee; and any of max_daily_hours, max_weekly_hours, max_weekly_days, max_consecutive_days,
    /// min_rest_hours, days_off, absences
    #[arg(long, value_name = "TABLE")]
    staff: PathBuf,
    /// The weeks to plan
    #[arg(long, value_name = "N", default_value_t = 1)]
    weeks: usize,
    /// Walking speed, in the coordinates' unit a minute
    #[arg(long, value_name = "SPEED", default_value = "50")]
    speed: Decimal,
    /// When the buildings open
    #[arg(long, value_name = "TIME", default_value = "00:00")]
    opens: Minutes,
    /// When they close
    #[arg(long, value_name = "TIME", default_value = "24:00")]
    closes: Minutes,
    /// A ride between floors
    #[arg(long, value_name = "MINUTES", default_value = "0")]
    elevator_time: Decimal,
    /// What Saturday and Sunday multiply durations by
    #[arg(long, value_name = "FACTOR", default_value = "1")]
    weekend_factor: Decimal,
    /// The longest route [default: no limit]
    #[arg(long, value_name = "MINUTES")]
    max_route_duration: Option<Decimal>,
    /// The longest wait between two routes [default: no limit]
    #[arg(long, value_name = "MINUTES")]
    max_wait: Option<Decimal>,
    /// Write the problem to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<PathBuf>,
}

impl Import {
    pub(super) fn run(self) -> Result<Reply> {
        let output = json_output(self.output, Some(&self.rooms))?;
        let instance = metaheur_cleaning::import(&self.rooms, &self.tasks, &self.staff, |problem| {
            (problem.weeks, problem.travel.speed) = (self.weeks, self.speed);
            (problem.max_route_duration, problem.max_wait) = (self.max_route_duration, self.max_wait);
            problem.duration_factors = Factors::weekend(self.weekend_factor);
            for building in &mut problem.buildings {
                (building.hours, building.elevator_time) = ([self.opens, self.closes], self.elevator_time);
            }
        })?;
        Ok(Reply::document(format::write_instance(&instance), output))
    }
}
