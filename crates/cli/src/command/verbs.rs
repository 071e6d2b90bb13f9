//! What the verbs that all problems have do.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::ArgMatches;
use metaheur_files::{Error, Locate, Output, Result};
use metaheur_problem::{Problem, Verdict};
use metaheur_report::{Checked, View};

use super::tables::point_to_import;
use super::{Command, Folders, Text};
use crate::files::make_folder;
use crate::flags::{GenerateFlags, MethodFlag, OutputPath, SearchFlags, parse};
use crate::handout::HandoutFlags;
use crate::job::{Destination, Folder};
use crate::reply::{merged, to_value};
use crate::{Call, Job, Reply, highs};

/// Reads an instance for a verb that has no flags to change it, and warns of its doubts.
pub(crate) fn read<P: Problem>(source: &Path, call: &mut Call) -> Result<P> {
    let instance: P = read_in_time(source, None, call)?;
    call.warn_of(source, instance.warnings());
    Ok(instance)
}

fn read_in_time<P: Problem>(source: &Path, limit: Option<Duration>, call: &mut Call) -> Result<P> {
    P::sources(source).iter().for_each(|file| call.files.reads(file));
    let instance = P::read_while(source, &mut || match limit {
        Some(limit) if call.started.elapsed() > limit => {
            Err(Error::new("the time limit has passed while it is being read", "allow more time"))
        }
        _ => Ok(()),
    });
    instance.map_err(|error| point_to_import(error, P::NAME, source))
}

fn path<'a>(arguments: &'a ArgMatches, id: &str) -> Option<&'a Path> {
    arguments.get_one(id).map(PathBuf::as_path)
}

fn required<'a>(arguments: &'a ArgMatches, id: &str) -> &'a Path {
    path(arguments, id).expect("the parser requires it")
}

/// Makes a folder, and claims these files in it.
fn claim_folder(path: &Path, files: &Folder, call: &mut Call) -> Result<Vec<Output>> {
    make_folder(path)?;
    files.iter().map(|(name, _)| call.files.claim_plan(&path.join(name))).collect()
}

impl<P: View> Command<P> {
    pub(crate) fn run(&self, arguments: &ArgMatches, call: &mut Call) -> Result<Reply> {
        let (name, arguments) = arguments.subcommand().expect("the parser requires a verb");
        if let Some(verb) = self.verbs.iter().find(|verb| verb.name == name) {
            return (verb.hook.run)(arguments, call);
        }
        match (name, &self.generate) {
            ("solve", _) => self.run_solve(arguments, call),
            ("check", _) => self.run_check(arguments, call),
            ("generate", Some(hook)) => {
                let flags: GenerateFlags = parse(arguments)?;
                self.write(&(hook.run)(arguments, flags.seed)?, flags.output.as_deref(), call)
            }
            ("convert", _) => {
                let source = required(arguments, "instance");
                let output = arguments.get_one("output").map(OutputPath::as_ref);
                self.write(&read(source, call)?, output, call).in_file(source)
            }
            _ => {
                let file = arguments.get_one::<String>("file").expect("it has a default");
                let schema = P::SCHEMAS.iter().find(|schema| schema.file == file).expect("it is a possible value");
                Ok(Reply::text((schema.text)(), true))
            }
        }
    }

    /// The instance, as the problem's own flags change it.
    fn instance(&self, arguments: &ArgMatches, time_limit: Option<Duration>, call: &mut Call) -> Result<P> {
        let source = required(arguments, "instance");
        let instance = (self.input.run)(arguments, read_in_time(source, time_limit, call)?, call)?;
        call.warn_of(source, instance.warnings());
        Ok(instance)
    }

    fn run_solve(&self, arguments: &ArgMatches, call: &mut Call) -> Result<Reply> {
        let mut flags: SearchFlags = parse(arguments)?;
        let MethodFlag::<P> { method } = parse(arguments)?;
        // Before any folder is made.
        highs::method(method)?;
        let instance = self.instance(arguments, flags.time_limit, call)?;
        let initial = path(arguments, "initial").map(|path| instance.read_plan(path)).transpose()?;
        let mut folder = None;
        if let Some((path, folders)) = self.folder(&instance, flags.output.as_deref()) {
            let outputs = claim_folder(path, &(folders.plan)(&instance, &(folders.empty_plan)(&instance))?, call)?;
            folder = Some(Destination::Folder(outputs, folders.plan));
            flags.output = None;
        }
        let mut job = Job::open(required(arguments, "instance"), instance, flags, method, call)?;
        job.initial = initial;
        folder.into_iter().for_each(|folder| job.write_to(folder));
        if let Some(heading) = self.own_text(Text::Conflicts) {
            job.words.conflicts = heading.to_owned();
        }
        let answer = (self.solve.run)(arguments, &mut job)?;
        job.reply(&answer)
    }

    fn run_check(&self, arguments: &ArgMatches, call: &mut Call) -> Result<Reply> {
        let source = required(arguments, "instance");
        let instance = self.instance(arguments, None, call)?;
        let mut plan = instance.read_plan(required(arguments, P::PLAN))?;
        let (report, remark) = instance.check_edited(&mut plan);
        let checked = Checked::new(&instance, &plan, &report);
        let handouts = parse::<HandoutFlags>(arguments)?.claim::<P>(source, call)?;
        call.warn_of(source, P::doubts(&checked));
        call.warn_of(required(arguments, P::PLAN), remark.into_iter().chain(P::remarks(&checked)).collect());
        let summary = merged([to_value(checked.json()), call.warnings()]);
        let reply = match arguments.get_flag("json") {
            true => Reply::json(&summary, report.is_feasible()),
            false => Reply::text(P::account(&checked), report.is_feasible()),
        };
        Ok(reply.trying(handouts.files(Some(&checked), &summary)))
    }

    /// Writes an instance, or prints it if there is no path.
    fn write(&self, instance: &P, path: Option<&Path>, call: &mut Call) -> Result<Reply> {
        if let Some((path, write)) = self.folder(instance, path).and_then(|(path, it)| Some((path, it.instance?))) {
            let files = write(instance).in_file(path)?;
            let outputs = claim_folder(path, &files, call)?;
            let contents = files.into_iter().map(|file| file.1);
            return Ok(Reply::text(String::new(), true).writing(outputs.into_iter().zip(contents)));
        }
        let output = path.map(|path| call.claim(path)).transpose()?;
        let path = path.unwrap_or(Path::new("-"));
        let text = instance.write(path)?;
        call.warn(instance.losses(path));
        Ok(Reply::document(text, output))
    }

    /// The output and how to fill it, if it is a folder.
    fn folder<'a>(&self, instance: &P, output: Option<&'a Path>) -> Option<(&'a Path, &Folders<P>)> {
        let (path, folders) = output.zip(self.folders.as_ref())?;
        let is_stream = Output::prepare(path).is_ok_and(|output| !output.is_file());
        ((folders.is_folder)(instance, path) && !is_stream).then_some((path, folders))
    }
}
