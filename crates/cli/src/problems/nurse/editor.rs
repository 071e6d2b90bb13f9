//! `metaheur nurse edit`: a page on which a planner works on a roster.

mod messages;
mod offers;
mod page;
mod panel;
mod server;
mod session;
mod state;
mod step;
mod store;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use metaheur::{Budget, Cancel};
use metaheur_files::{Error, Locate, Result, beside};
use metaheur_rostering::nurse::format::{self, PlanFormat};
use metaheur_rostering::nurse::{self, Options, Planner, Wishes};

use crate::OutputPath;
use crate::call::Call;
use crate::flags::{seconds, threads};
use crate::reply::Reply;
use server::Server;
use session::Editor;
use store::Store;

#[derive(Args)]
pub(crate) struct Edit {
    /// The ward
    instance: PathBuf,
    /// Its roster. If there is no such file yet, one is found and written there [default: WARD-roster.json]
    roster: Option<PathBuf>,
    /// Save to this new file, and leave ROSTER as it is
    #[arg(long, short, value_name = "PATH")]
    output: Option<OutputPath>,
    /// Listen on this port of 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// The time of each search [default: as solve, repair and reoptimize]
    #[arg(long, short, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop each search after this many iterations of each thread
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Threads that search [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Edit {
    /// The file to read, if there is one, and that to write.
    fn paths(&self) -> Result<(Option<PathBuf>, PathBuf)> {
        let usual = || beside(&self.instance, "roster").with_extension("json");
        let target = self.output.as_deref().or(self.roster.as_deref()).map_or_else(usual, PathBuf::from);
        let is_target = |path: &Path| {
            path == target || path.canonicalize().is_ok_and(|it| target.canonicalize().is_ok_and(|to| it == to))
        };
        match self.roster.as_ref().filter(|roster| !is_target(roster)) {
            // It may hold an earlier day's edits.
            Some(_) if target.exists() => {
                Err(Error::new("it exists", "give it as the roster to go on with it, or choose another name")
                    .in_file(&target))
            }
            Some(roster) => Ok((Some(roster.clone()), target)),
            None => Ok((target.exists().then(|| target.clone()), target)),
        }
    }

    pub(super) fn run(self, call: &mut Call) -> Result<Reply> {
        let instance = crate::command::read(&self.instance, call)?;
        let (source, path) = self.paths()?;
        let unwritable =
            |_| Error::new("the editor saves .json, .xml or .sol", "name such a file with --output").in_file(&path);
        let kind = PlanFormat::of_path(&path).map_err(unwritable)?;
        let mut store = Store::new(call.files.claim_plan(&path)?, kind);
        let (server, cancel) = (Server::bind(self.port.unwrap_or(0))?, Cancel::new());
        server.stop_on_signal(cancel.clone());
        let budget = self.time_limit.into_iter().fold(Budget::new().cancelled_by(&cancel), Budget::time);
        let budget = self.iterations.into_iter().fold(budget, Budget::iterations);
        let options = Options::new().budget(budget).seed(self.seed).threads(threads(self.threads));
        let (plan, wishes) = match &source {
            Some(source) if *source == path => store.read(&instance)?,
            Some(source) => format::read_marked_plan(&instance, source)?,
            None => {
                let _ = writeln!(std::io::stderr(), "Finding a first roster.");
                let first = nurse::solve(&instance, &options.clone().ranked(true))?.plan;
                (first.unwrap_or_else(|| nurse::Plan::new(&instance)), Wishes::new())
            }
        };
        let planner = Planner::new(instance, plan).in_file(source.as_ref().unwrap_or(&path))?;
        if source.as_ref() != Some(&path) {
            store.write(planner.instance(), planner.plan(), &wishes)?;
        }
        let editor = Editor::new(planner, wishes, options, store)?;
        let _ =
            writeln!(std::io::stdout(), "Open {}\nIt saves to {}. Ctrl-C ends it.", server.address(), path.display());
        server.run(editor).map(|()| Reply::text(String::new(), true))
    }
}
