//! `metaheur technicians`.

use clap::Args;
use metaheur_rostering::technicians::{Generator, Instance, Plan, format};

use crate::command::Folders;
use crate::job::Folder;
use crate::{Command, Text};

pub(crate) fn command() -> Command<Instance> {
    Command::new("Teams of technicians, day by day, for jobs with skills and priorities")
        .text(Text::Solve, "Form each day's teams, schedule the jobs, and choose those to outsource")
        .text(Text::Check, "Name each rule that a plan breaks, and its cost")
        .text(Text::Convert, "Write a problem as JSON, or under any other name as a folder of the challenge")
        .text(Text::Instance, "The problem: a JSON file, or a folder of the ROADEF challenge of 2007")
        .text(Text::Plan, "The plan, in either form")
        .text(Text::Initial, "Start from this valid plan; any part of it may change")
        .generate(|it: Size, seed| Generator::new().jobs(it.jobs).technicians(it.technicians).generate(seed))
        .convert()
        .folders(Folders {
            help: "An output that does not end in .json is a folder of the challenge's two files.",
            is_folder: |_, path| !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")),
            instance: Some(|instance| format::instance_files(instance).map(owned)),
            plan: |instance, plan| format::plan_files(instance, plan).map(owned),
            empty_plan: |_| Plan::default(),
        })
}

fn owned(files: Vec<(&str, String)>) -> Folder {
    files.into_iter().map(|(name, text)| (name.to_owned(), text)).collect()
}

#[derive(Args)]
struct Size {
    /// Its jobs
    #[arg(long, value_name = "N", default_value_t = 200)]
    jobs: usize,
    /// Its technicians
    #[arg(long, value_name = "N", default_value_t = 20)]
    technicians: usize,
}
