//! One problem's part of the command line: what it adds to the verbs that all have.

mod definition;
mod tables;
mod verbs;

use std::fmt::{self, Debug};

use std::path::Path;

use clap::{ArgMatches, Args};
use metaheur_files::Result;
use metaheur_problem::Answer;
use metaheur_report::View;

pub(crate) use self::verbs::read;
use crate::flags::{NoFlags, parse};
use crate::job::Folder;
use crate::{Call, Job, Reply};

/// A problem's verbs. It has `solve` and `check` from the start, and `schema` if the problem has schemas.
pub struct Command<P: View> {
    about: &'static str,
    texts: Vec<(Text, &'static str)>,
    input: Hook<Input<P>>,
    solve: Hook<Solve<P>>,
    generate: Option<Hook<Generate<P>>>,
    converts: bool,
    verbs: Vec<Verb>,
    folders: Option<Folders<P>>,
}

/// A text that has a usual wording, and that a problem can [put in its own words](Command::text).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Text {
    /// What `solve` does.
    Solve,
    /// What `check` does.
    Check,
    /// What `generate` does.
    Generate,
    /// What `convert` does.
    Convert,
    /// What an instance's file is.
    Instance,
    /// What a plan's file is.
    Plan,
    /// What `--initial` does.
    Initial,
    /// The heading of the reasons why a solve has no valid plan.
    Conflicts,
}

/// Flags of a problem's own, with the code that reads them.
struct Hook<F: ?Sized> {
    add_flags: fn(clap::Command) -> clap::Command,
    run: Box<F>,
}

type Input<P> = dyn Fn(&ArgMatches, P, &mut Call) -> Result<P>;
type Solve<P> = dyn Fn(&ArgMatches, &mut Job<P>) -> Result<Answer<P>>;
type Generate<P> = dyn Fn(&ArgMatches, u64) -> Result<P>;
type Run = dyn Fn(&ArgMatches, &mut Call) -> Result<Reply>;

struct Verb {
    name: &'static str,
    about: &'static str,
    hook: Hook<Run>,
}

/// For a problem that writes a folder of files at some outputs.
pub(crate) struct Folders<P: View> {
    pub(crate) help: &'static str,
    /// Whether an output of this name is a folder.
    pub(crate) is_folder: fn(&P, &Path) -> bool,
    pub(crate) instance: Option<fn(&P) -> Result<Folder>>,
    pub(crate) plan: fn(&P, &P::Plan) -> Result<Folder>,
    /// Its files give the names to claim before the search.
    pub(crate) empty_plan: fn(&P) -> P::Plan,
}

impl<P: View> Command<P> {
    /// `about` is the problem's line in the program's help.
    pub fn new(about: &'static str) -> Self {
        Self {
            about,
            texts: Vec::new(),
            input: Hook { add_flags: NoFlags::augment_args, run: Box::new(|_, instance, _| Ok(instance)) },
            solve: Hook {
                add_flags: NoFlags::augment_args,
                run: Box::new(|_, job| job.instance().solve(job.request()?)),
            },
            generate: None,
            converts: false,
            verbs: Vec::new(),
            folders: None,
        }
    }

    /// Replaces one of the usual texts.
    #[must_use]
    pub fn text(mut self, kind: Text, text: &'static str) -> Self {
        self.texts.push((kind, text));
        self
    }

    /// Adds flags to both `solve` and `check`, which change the instance once it is read.
    #[must_use]
    pub fn input<A: Args>(self, change: impl Fn(A, P, &mut Call) -> Result<P> + 'static) -> Self {
        let run: Box<Input<P>> = Box::new(move |arguments, instance, call| change(parse(arguments)?, instance, call));
        Self { input: Hook { add_flags: A::augment_args, run }, ..self }
    }

    /// Adds flags to `solve`, and takes over its search. The usual one is `job.instance().solve(job.request()?)`.
    #[must_use]
    pub fn solve<A: Args>(self, solve: impl Fn(A, &mut Job<P>) -> Result<Answer<P>> + 'static) -> Self {
        let run: Box<Solve<P>> = Box::new(move |arguments, job| solve(parse(arguments)?, job));
        Self { solve: Hook { add_flags: A::augment_args, run }, ..self }
    }

    /// Adds the verb `generate`, which makes an instance with a valid plan from its flags and a seed.
    #[must_use]
    pub fn generate<A: Args>(self, generate: impl Fn(A, u64) -> Result<P> + 'static) -> Self {
        let run: Box<Generate<P>> = Box::new(move |arguments, seed| generate(parse(arguments)?, seed));
        Self { generate: Some(Hook { add_flags: A::augment_args, run }), ..self }
    }

    /// Adds the verb `convert`, for a problem that reads several formats.
    #[must_use]
    pub fn convert(self) -> Self {
        Self { converts: true, ..self }
    }

    /// Adds a verb of the problem's own.
    #[must_use]
    pub fn verb<A: Args>(
        mut self,
        name: &'static str,
        about: &'static str,
        run: impl Fn(A, &mut Call) -> Result<Reply> + 'static,
    ) -> Self {
        let run: Box<Run> = Box::new(move |arguments, call| run(parse(arguments)?, call));
        self.verbs.push(Verb { name, about, hook: Hook { add_flags: A::augment_args, run } });
        self
    }

    pub(crate) fn folders(self, folders: Folders<P>) -> Self {
        Self { folders: Some(folders), ..self }
    }

    fn own_text(&self, kind: Text) -> Option<&'static str> {
        self.texts.iter().rfind(|text| text.0 == kind).map(|text| text.1)
    }
}

impl<P: View> Debug for Command<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Command").field("problem", &P::NAME).finish_non_exhaustive()
    }
}
