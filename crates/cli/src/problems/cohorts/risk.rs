//! `metaheur cohorts risk`.

use std::path::PathBuf;

use clap::Args;
use metaheur_files::{Locate, Result};
use metaheur_report::contacts::{page, risks};
use metaheur_report::text::table;
use metaheur_rostering::cohorts::contacts::{Contacts, Graph, Schedule, SectorContacts};
use serde_json::{Value, json};

use crate::handout::claim_report;
use crate::reply::merged;
use crate::{Call, OutputPath, Reply};

#[derive(Args)]
pub(super) struct Risk {
    /// A plan as JSON; or a table with the columns employee and sector, either start and end or shift, and any of week, day, hours
    #[arg(required = true, value_name = "SCHEDULE")]
    schedules: Vec<PathBuf>,
    /// Also write a page with the graphs, which needs no network
    #[arg(long, value_name = "PATH.html")]
    report: Option<OutputPath>,
    /// Print one line of JSON and nothing else
    #[arg(long)]
    json: bool,
}

impl Risk {
    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let report = self.report.map(|path| claim_report(&path, call)).transpose()?;
        let mut schedules = Vec::new();
        for path in &self.schedules {
            let imported = Schedule::read(path)?;
            call.warn(imported.warnings);
            let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            schedules.push((name, imported.value.contacts().in_file(path)?));
        }
        let reply = if self.json {
            let list: Vec<_> = schedules.iter().map(|(name, contacts)| schedule(name, contacts)).collect();
            Reply::json(&merged([json!({ "schedules": list }), call.warnings()]), true)
        } else {
            let titles: Vec<_> = [""].into_iter().chain(schedules.iter().map(|it| &*it.0)).collect();
            let text = table("Risk: the others whom an employee meets in a week", &titles, risks(&schedules));
            Reply::text(text.trim_start().to_owned(), true)
        };
        Ok(reply.writing(report.map(|output| (output, page(&schedules)))))
    }
}

fn schedule(name: &str, contacts: &Contacts) -> Value {
    let week = |graph: &Graph| {
        let edges: Vec<_> = graph.edges.iter().map(|edge| edge.map(|at| &graph.employees[at])).collect();
        json!({ "week": graph.week, "risk": graph.risk(), "employees": graph.employees, "contacts": edges })
    };
    let sector = |it: &SectorContacts| json!({ "sector": it.id, "risk": it.risk(), "weeks": it.weeks.iter().map(week).collect::<Vec<_>>() });
    json!({ "file": name, "risk": contacts.risk(), "sectors": contacts.sectors.iter().map(sector).collect::<Vec<_>>() })
}
