//! `metaheur cleaning import`.

use std::path::PathBuf;

use clap::Args;
use metaheur_cleaning::{Factors, Instance, Location, Problem, Tables, format};
use metaheur_files::{Decimal, Locate, Minutes, Result};

use crate::OutputPath;
use crate::call::Call;
use crate::reply::Reply;
use metaheur_report::text::printable;

#[derive(Args)]
pub(crate) struct Import {
    /// Columns room, x, y; and any of floor, building, type, risk, area, frequency, patterns, elevator, base
    #[arg(long, value_name = "TABLE")]
    rooms: PathBuf,
    /// Columns type, task; and any of risk, minutes, minutes_per_m2, earliest, latest, frequency, patterns
    #[arg(long, value_name = "TABLE")]
    tasks: PathBuf,
    /// Column employee; and any of max_daily_hours, max_weekly_hours, max_weekly_days, max_consecutive_days,
    /// min_rest_hours, days_off, absences, hourly_cost
    #[arg(long, value_name = "TABLE")]
    staff: PathBuf,
    /// Columns from, to; and perhaps length. On their floors, walks are shortest paths [default: straight lines]
    #[arg(long, value_name = "TABLE")]
    corridors: Option<PathBuf>,
    /// One floor's walks: the column room, and a column for each room. Give it again for each floor
    #[arg(long, value_name = "TABLE")]
    distances: Vec<PathBuf>,
    /// The days to choose from for a frequency, as in "mon wed fri or tue thu sat" [default: the usual ones]
    #[arg(long, value_name = "DAYS")]
    patterns: Vec<String>,
    /// The wage of those who have none in the staff's table
    #[arg(long, value_name = "AMOUNT", default_value = "0")]
    hourly_cost: Decimal,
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
    output: Option<OutputPath>,
}

impl Import {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let patterns = self.patterns.iter().map(|text| format::parse_patterns(text)).collect::<Result<Vec<_>>>();
        let patterns = patterns.within("--patterns")?.concat();
        let mut tables = Tables::new(&self.rooms, &self.tasks, &self.staff);
        tables = self.corridors.iter().fold(tables, Tables::corridors);
        tables = self.distances.iter().fold(tables, Tables::distances);
        let imported = tables.import(|problem| {
            problem.patterns = patterns;
            self.adjust(problem);
        })?;
        call.warn(imported.warnings);
        call.warn(imported.value.warnings());
        let tables: String = imported.accounts.iter().map(|it| printable(&it.to_string()) + "\n").collect();
        Reply::document_with_remark(format::write_instance(&imported.value), output, tables + &totals(&imported.value))
    }

    fn adjust(&self, problem: &mut Problem) {
        problem.weeks = self.weeks;
        problem.hourly_cost = self.hourly_cost;
        problem.travel.speed = self.speed;
        problem.max_route_duration = self.max_route_duration;
        problem.max_wait = self.max_wait;
        problem.duration_factors = Factors::weekend(self.weekend_factor);
        for building in &mut problem.buildings {
            building.hours = [self.opens, self.closes];
            building.elevator_time = self.elevator_time;
        }
    }
}

/// Figures that a planner knows, and so can check.
fn totals(instance: &Instance) -> String {
    let Problem { locations, employees, .. } = instance.problem();
    let cleaned = locations.iter().filter(|room| !room.tasks.is_empty()).count();
    let weekly = |room: &Location| {
        room.tasks.iter().map(|task| task.duration.to_f64()).sum::<f64>() * room.frequency.unwrap_or(7) as f64
    };
    let needed = locations.iter().map(weekly).fold(0.0, |sum, minutes| sum + minutes) / 60.0;
    let limits: Vec<_> = employees.iter().filter_map(|employee| employee.max_weekly_time).collect();
    format!(
        "Rooms that are cleaned: {cleaned} of {}, in {} visits and {:.1} hours a week.\n\
         Employees with a weekly limit: {} of {}, with {:.1} hours in all.\n",
        locations.len(),
        instance.visits(),
        needed,
        limits.len(),
        employees.len(),
        limits.iter().copied().sum::<Decimal>().to_f64() / 60.0,
    )
}
