//! `metaheur nurse`.

mod changes;
mod edit;
mod editor;
mod session;
mod show;
mod summary;
mod view;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{Subcommand, ValueEnum};
use metaheur_files::{Locate, Result};
use metaheur_rostering::nurse::format::{self, InstanceFormat};
use metaheur_rostering::nurse::{self, Generator, Instance};

use crate::call::Call;
use crate::flags::GenerateFlags;
use crate::handout::CheckFlags;
use crate::reply::Reply;
use session::{Flags, Session};
use view::Shown;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find a roster for a ward
    Solve {
        /// The ward: our JSON, INRC-2010's XML or text, or Curtois and Qu's text
        instance: PathBuf,
        #[command(flatten)]
        flags: Flags,
        /// Start from this roster; any cell may change
        #[arg(long, value_name = "ROSTER")]
        initial: Option<PathBuf>,
        /// Minimise regulations first and comfort second, in place of their sum
        #[arg(long)]
        ranked: bool,
    },
    /// Mend a roster for wishes and absences, changing as little as possible [default time: 2 s]
    Reoptimize {
        /// The ward
        instance: PathBuf,
        /// Its present roster
        roster: PathBuf,
        #[command(flatten)]
        wishes: edit::WishFlags,
        #[command(flatten)]
        flags: Flags,
    },
    /// List who can take a nurse's shift, best first
    Replace {
        /// The ward
        instance: PathBuf,
        /// Its present roster
        roster: PathBuf,
        /// Whose shift, and on which day
        #[arg(value_name = "NURSE:DATE")]
        shift: String,
        /// List at most this many
        #[arg(long, value_name = "N", default_value = "10")]
        top: NonZeroUsize,
        /// Print one line of JSON and nothing else
        #[arg(long)]
        json: bool,
    },
    /// Work on a roster in the browser: wish, pin, mark absences, reoptimise, undo and save
    Edit(editor::Edit),
    /// Name each rule that a roster breaks, and its cost
    Check {
        /// The ward
        instance: PathBuf,
        /// The roster: our JSON, INRC-2010's XML or text, lines of nurse,day,shift, or an export
        roster: PathBuf,
        #[command(flatten)]
        flags: CheckFlags,
    },
    /// Make a random ward that has a valid roster
    Generate {
        /// Its staff
        #[arg(long, value_name = "N", default_value_t = 10)]
        nurses: usize,
        /// The length of its roster
        #[arg(long, value_name = "N", default_value_t = 28)]
        days: usize,
        #[command(flatten)]
        flags: GenerateFlags,
    },
    /// Turn a ward into our JSON, or into INRC-2010's XML
    Convert {
        /// The ward, in any format
        instance: PathBuf,
        /// Write it to this file, which ends in .json or .xml [default: print JSON]
        #[arg(long, short, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// Print the JSON Schema of a file
    Schema {
        /// The kind of file
        #[arg(value_enum, default_value_t = File::Instance)]
        file: File,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum File {
    Instance,
    Plan,
    Wishes,
}

fn read(path: &Path, call: &mut Call) -> Result<Instance> {
    let instance = format::read_instance(path)?;
    call.warn_of(path, instance.warnings());
    Ok(instance)
}

impl Command {
    pub(crate) fn run(self, call: &mut Call) -> Result<Reply> {
        match self {
            Self::Solve { instance, flags, initial, ranked } => {
                let session = Session::open(&instance, flags, call)?;
                let instance = read(&instance, call)?;
                let initial = initial.map(|path| format::read_plan(&instance, path)).transpose()?;
                let options =
                    initial.into_iter().fold(session.options(&instance).ranked(ranked), nurse::Options::initial);
                let solved = nurse::solve(&instance, &options)?;
                session.reply(&instance, &solved, ranked, Default::default(), call)
            }
            Self::Reoptimize { instance, roster, wishes, flags } => {
                let session = Session::open(&instance, flags, call)?;
                edit::reoptimize(read(&instance, call)?, &roster, &wishes, session, call)
            }
            Self::Replace { instance, roster, shift, top, json } => {
                edit::replace(&instance, &roster, &shift, top.get(), json)
            }
            Self::Edit(edit) => edit.run(call),
            Self::Check { instance: source, roster, flags } => {
                let instance = read(&source, call)?;
                let plan = format::read_plan(&instance, &roster)?;
                let report = &nurse::check(&instance, &plan);
                flags.reply(&source, &Shown { instance: &instance, plan: &plan, report }, call)
            }
            Self::Generate { nurses, days, flags } => {
                write_ward(&Generator::new().nurses(nurses).days(days).generate(flags.seed)?, flags.output, call)
            }
            Self::Convert { instance, output } => write_ward(&read(&instance, call)?, output, call).in_file(&instance),
            Self::Schema { file: File::Instance } => Ok(Reply::text(format::instance_schema(), true)),
            Self::Schema { file: File::Plan } => Ok(Reply::text(format::plan_schema(), true)),
            Self::Schema { file: File::Wishes } => Ok(Reply::text(format::wishes_schema(), true)),
        }
    }
}

fn write_ward(instance: &Instance, path: Option<PathBuf>, call: &mut Call) -> Result<Reply> {
    let output = path.as_deref().map(|path| call.files.claim(path)).transpose()?;
    let format = path.as_deref().map_or(Ok(InstanceFormat::Json), InstanceFormat::of_path)?;
    let text = format::write_instance_as(instance, format)?;
    if format == InstanceFormat::InrcXml {
        call.warn(format::renamed_for_inrc(instance));
    }
    Ok(Reply::document(text, output))
}
