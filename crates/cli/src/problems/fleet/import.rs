//! `metaheur fleet import`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Decimal, Error, Locate, Result};
use metaheur_pages::number;
use metaheur_routing::fleet::{Amounts, Instance, Job, Problem, Tables, format};

use super::template;
use crate::problems::patience::Patience;
use crate::reply::lines;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Import {
    /// A workbook with sheets of stops and vehicles, and perhaps the sheets Times and Distances
    #[arg(required_unless_present_any = ["stops", "template"], conflicts_with_all = ["stops", "vehicles"])]
    workbook: Option<PathBuf>,
    /// Columns stop, name or address; and any of lat, lon, earliest, latest, service, delivery (UNIT), pickup (UNIT), skills,
    /// priority, vehicle, note
    #[arg(long, value_name = "TABLE", requires = "vehicles")]
    stops: Option<PathBuf>,
    /// Column vehicle; and any of count, depot, capacity (UNIT), shift_start, shift_end, break, break_from, break_to,
    /// fixed_cost, cost_per_km, cost_per_hour, max_hours, max_km, max_stops, reload, skills
    #[arg(long, value_name = "TABLE", requires = "stops")]
    vehicles: Option<PathBuf>,
    /// Minutes from each stop of the first column to each of the first row
    #[arg(long, value_name = "TABLE")]
    times: Option<PathBuf>,
    /// The same in kilometres
    #[arg(long, value_name = "TABLE")]
    distances: Option<PathBuf>,
    /// Kilometres an hour, where there are no times [default: 30]
    #[arg(long, value_name = "KM/H", conflicts_with_all = ["times", "osrm"])]
    speed: Option<f64>,
    /// Fetch times and distances from an OSRM server, as in http://127.0.0.1:5000
    #[arg(long, value_name = "URL", conflicts_with_all = ["times", "distances"])]
    osrm: Option<String>,
    #[command(flatten)]
    patience: Patience,
    /// Write a workbook to fill in, or CSV files, and do nothing else
    #[arg(long, value_name = "PATH.xlsx|PATH.csv", exclusive = true)]
    template: Option<OutputPath>,
    /// Write the problem to this file [default: print it]
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
}

impl Import {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        if let Some(path) = &self.template {
            return template::write(path, call);
        }
        let output = self.output.as_deref().map(|path| call.claim_json(path)).transpose()?;
        let roads = self.patience.roads(self.osrm.as_slice()).within("--osrm")?;
        let imported = self.tables()?.import()?;
        call.warn(imported.warnings);
        let mut problem = imported.value.problem().clone();
        let has_times = problem.travel.times.is_some();
        if self.speed.is_some() && has_times || self.osrm.is_some() && (has_times || problem.travel.distances.is_some())
        {
            return Err(Error::new(
                "the workbook has its own matrix",
                "leave out --speed and --osrm, or delete that sheet",
            ));
        }
        if self.osrm.is_some() {
            call.warn(roads.add_matrices(&mut problem)?);
        }
        let instance = Instance::new(problem)?;
        call.warn(instance.warnings());
        let remark = lines(&imported.accounts) + &lines(totals(&instance));
        Reply::document_with_remark(format::write_instance(&instance), output, remark)
    }

    fn tables(&self) -> Result<Tables> {
        let files =
            self.stops.as_ref().zip(self.vehicles.as_ref()).map(|(stops, vehicles)| Tables::new(stops, vehicles));
        let mut tables =
            files.or(self.workbook.as_ref().map(Tables::workbook)).ok_or_else(|| Error::internal("no table"))?;
        tables = self.times.iter().fold(tables, Tables::times);
        tables = self.distances.iter().fold(tables, Tables::distances);
        Ok(self.speed.into_iter().fold(tables, Tables::speed))
    }
}

/// Figures that a dispatcher knows, and so can check.
fn totals(instance: &Instance) -> Vec<String> {
    let Problem { jobs, vehicles, locations, travel, .. } = instance.problem();
    let count = |test: fn(&Job) -> bool| jobs.iter().filter(|job| test(job)).count();
    let depots: std::collections::BTreeSet<_> =
        vehicles.iter().flat_map(|it| [&it.start, &it.end]).flatten().map(String::as_str).collect();
    let mut lines = vec![
        format!(
            "Stops: {} of {} rows. With a window: {}. With a priority, and so optional: {}.",
            jobs.len(),
            locations.len(),
            count(|job| !job.windows.is_empty()),
            count(Job::is_optional)
        ),
        format!(
            "Vehicles: {}, of which {} take a break. Depots: {}.",
            vehicles.iter().map(|it| it.count).sum::<usize>(),
            vehicles.iter().filter(|it| !it.breaks.is_empty()).map(|it| it.count).sum::<usize>(),
            Vec::from_iter(depots).join(", "),
        ),
    ];
    for unit in instance.units() {
        let of = |amounts: &Amounts| amounts.get(unit).copied().map_or(0.0, Decimal::to_f64);
        let delivered = number(jobs.iter().map(|job| of(&job.delivery)).sum());
        let collected = number(jobs.iter().map(|job| of(&job.pickup)).sum());
        let held = number(vehicles.iter().map(|it| it.count as f64 * of(&it.capacity)).sum());
        lines.push(format!("In {unit}: {delivered} to deliver, {collected} to collect, and room for {held}."));
    }
    lines.push(match (travel.speed, &travel.distances) {
        (Some(speed), None) => format!("Travel: in straight lines, at {} km/h.", number(60.0 * speed)),
        (Some(speed), Some(_)) => format!("Travel: by the distances, at {} km/h.", number(60.0 * speed)),
        (None, Some(_)) => "Travel: by the times and the distances.".to_owned(),
        (None, None) => {
            "Travel: by the times. Distances are straight lines, or without coordinates the minutes.".to_owned()
        }
    });
    lines
}
