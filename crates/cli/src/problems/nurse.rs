//! `metaheur nurse`.

mod changes;
mod edit;
mod editor;
mod handout;
mod import;
mod next;
mod repair;
mod summary;
mod telling;
mod template;
mod understood;
mod verdict;

use clap::Args;
use metaheur_files::Result;
use metaheur_problem::Answer;
use metaheur_rostering::nurse::{self, Generator, Instance, Options, Plan, format};

use self::edit::{Reoptimize, Replace};
use self::editor::Edit;
use self::handout::Handout;
use self::import::Import;
use self::next::Next;
use self::repair::Repair;
use crate::command::Folders;
use crate::{Command, Job, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Nurse rostering")
        .text(Text::Solve, "Find a roster for a ward")
        .text(Text::Check, "Name each rule that a roster breaks, and its cost")
        .text(Text::Generate, "Make a random ward that has a valid roster")
        .text(Text::Convert, "Turn a ward into our JSON, or into INRC-2010's XML")
        .text(
            Text::Instance,
            "The ward: our JSON, INRC-2010's XML or text, a folder of INRC-II, or Curtois and Qu's text",
        )
        .text(Text::Plan, "The roster: our JSON, a sheet, INRC's files, or lines of nurse,day,shift")
        .text(Text::Initial, "Start from this roster; any cell may change")
        .solve(Solve::run)
        .verb("repair", "Make good a sick call with the fewest changes [default time: up to 0.7 s]", Repair::run)
        .verb(
            "reoptimize",
            "Find the best roster for wishes and absences, in which few changes rank last [default time: 2 s]",
            Reoptimize::run,
        )
        .verb("replace", "List who can take a nurse's shift, best first", Replace::run)
        .verb("edit", "Work on a roster in the browser: set cells, mark absences, repair, undo and save", Edit::run)
        .verb("import", "Make a ward from a workbook of shifts, staff, cover, rules, leave and requests", Import::run)
        .verb("next", "Make the ward of the next roster, with history and balances from this one", Next::run)
        .verb("handout", "Write the grid for the wall, a page for each person, or their calendars", Handout::run)
        .generate(|it: Size, seed| Generator::new().nurses(it.nurses).days(it.days).generate(seed))
        .convert()
        .folders(Folders {
            help: "For a ward of INRC-II, a roster's output that has no extension is a folder of weeks.",
            is_folder: |instance, path| format::has_plan_files(instance) && path.extension().is_none(),
            instance: None,
            plan: format::plan_files,
            empty_plan: Plan::new,
        })
}

#[derive(Args)]
struct Size {
    /// Its staff
    #[arg(long, value_name = "N", default_value_t = 10)]
    nurses: usize,
    /// The length of its roster
    #[arg(long, value_name = "N", default_value_t = 28)]
    days: usize,
}

#[derive(Args)]
struct Solve {
    /// Minimise regulations first and comfort second, in place of their sum
    #[arg(long)]
    ranked: bool,
}

impl Solve {
    fn run(self, job: &mut Job<Instance>) -> Result<Answer<Instance>> {
        let solved = nurse::solve(&job.instance, &Options::from(job.request()?).ranked(self.ranked))?;
        verdict::put(&solved, self.ranked, &mut job.words);
        Ok(solved.into())
    }
}
