//! A study's TOML file.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use metaheur::Settings;
use metaheur_files::{Error, Locate, Result, at_most, text};
use metaheur_problem::Sense;
use metaheur_study::{Case, Limit, Method, Study};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use super::catalog::{Catalog, Problem};
use super::instances::{self, References};
use super::plan::{Entrant, Plan, Set};
use super::solver;
use super::template::Template;

const VERSION: u32 = 2;
const MAX_BYTES: usize = 1 << 20;
/// A call of `check` that parses.
const CHECK: [&str; 4] = ["check", "i", "p", "--json"];

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a value, or a list of such values")]
enum List<T> {
    One(T),
    Many(Vec<T>),
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "a number of seeds, or a list of them")]
enum Seeds {
    Count(u64),
    Each(Vec<u64>),
}

#[derive(Deserialize)]
struct Header {
    version: Spanned<u32>,
}

/// A study: sets of instances, methods, seeds and limits.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct File {
    #[schemars(range(min = 1, max = VERSION))]
    version: u32,
    timeout: Option<f64>,
    seeds: Option<Seeds>,
    time_limits: Option<List<f64>>,
    iterations: Option<List<u64>>,
    threads: Option<u16>,
    target: Option<f64>,
    methods: Option<List<String>>,
    #[serde(default)]
    method: BTreeMap<String, Variant>,
    #[schemars(with = "Vec<SetFile>")]
    set: Vec<Spanned<SetFile>>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct SetFile {
    name: Option<String>,
    problem: String,
    instances: List<String>,
    references: Option<References>,
    #[serde(default)]
    flags: Vec<String>,
    seeds: Option<Seeds>,
    time_limits: Option<List<f64>>,
    iterations: Option<List<u64>>,
    threads: Option<u16>,
    target: Option<f64>,
    methods: Option<List<String>>,
}

#[derive(Clone, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Variant {
    method: Option<String>,
    parameters: BTreeMap<String, f64>,
    flags: Vec<String>,
    /// An outside program and its arguments, in place of the three above. It needs version 2.
    command: Option<Vec<String>>,
    /// The seconds that the program may take beyond its time limit.
    grace: Option<f64>,
}

impl<T: Clone> List<T> {
    fn all(list: Option<&Self>) -> Vec<T> {
        match list {
            Some(Self::One(item)) => vec![item.clone()],
            Some(Self::Many(items)) => items.clone(),
            None => Vec::new(),
        }
    }
}

fn duration(seconds: f64) -> Result<Duration> {
    let time = Duration::try_from_secs_f64(seconds).ok().filter(|time| time.as_secs() <= 10_000_000);
    time.ok_or_else(|| Error::new(format!("{seconds} is no time"), "give seconds from 0 to the limit of 10000000"))
}

/// What a study's names and paths refer to.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub(super) root: &'a Path,
    pub(super) catalog: &'a Catalog,
}

pub(super) fn schema() -> String {
    format!("{:#}\n", schemars::schema_for!(File).as_value())
}

pub(super) fn read(path: &Path, scope: Scope) -> Result<Plan> {
    let text = text::bytes(path, MAX_BYTES).and_then(|bytes| text::decode(&bytes));
    text.and_then(|text| parse(&text, scope)).in_file(path)
}

fn parse(text: &str, scope: Scope) -> Result<Plan> {
    let line = |span: std::ops::Range<usize>| 1 + text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
    let misread = |error: toml::de::Error| {
        Error::new(error.message().trim(), "see the manual's page on experiments").at_line(error.span().map_or(1, line))
    };
    let Header { version } = toml::from_str(text).map_err(misread)?;
    if !(1..=VERSION).contains(version.get_ref()) {
        let cause = format!("version {} is not known here, where the newest is {VERSION}", version.get_ref());
        return Err(Error::new(cause, "update metaheur, or correct the number").at_line(line(version.span())));
    }
    let file: File = toml::from_str(text).map_err(misread)?;
    let sets = file.set.iter().map(|set| file.resolve(set.get_ref(), scope).at_line(line(set.span())));
    let plan = Plan {
        sets: sets.collect::<Result<_>>()?,
        root: scope.root.to_owned(),
        timeout: file.timeout.map(duration).transpose().within("timeout")?,
    };
    let is_used = |name: &&String| plan.sets.iter().flat_map(|set| &set.entrants).any(|it| it.method.name() == *name);
    match file.method.keys().find(|name| !is_used(name)) {
        Some(name) => {
            Err(Error::new(format!("no set runs the method {name:?}"), "list it under `methods`, or remove it"))
        }
        None => Study::admit(&plan.studies()).map(|()| plan),
    }
}

impl File {
    fn limits(&self, set: &SetFile) -> Result<Vec<Limit>> {
        let is_own = set.time_limits.is_some() || set.iterations.is_some();
        let (times, counts) =
            if is_own { (&set.time_limits, &set.iterations) } else { (&self.time_limits, &self.iterations) };
        let times = List::all(times.as_ref())
            .into_iter()
            .map(|seconds| duration(seconds).map(Limit::time).within("time_limits"));
        let limits = times.chain(List::all(counts.as_ref()).into_iter().map(|count| Ok(Limit::iterations(count))));
        let threads = metaheur_files::within(set.threads.or(self.threads).unwrap_or(1), 1..=1024).within("threads")?;
        let limits = limits.map(|limit| Ok(limit?.threads(threads.into()))).collect::<Result<Vec<_>>>()?;
        if limits.is_empty() {
            Err(Error::new("the set has no budget", "give `time_limits` or `iterations`"))
        } else {
            Ok(limits)
        }
    }

    fn entrant(&self, name: &str, problem: &Problem, set: &SetFile, scope: Scope) -> Result<Entrant> {
        let variant = self.method.get(name).cloned().unwrap_or_default();
        if variant.command.is_some() || variant.grace.is_some() {
            return self.rival(name, &variant, problem, set, scope);
        }
        let usual = if self.method.contains_key(name) && !problem.knows(name) { problem.usual_method() } else { name };
        let (base, known) = problem.method(variant.method.as_deref().unwrap_or(usual))?;
        let settings =
            variant.parameters.iter().fold(Settings::<i64>::new(), |it, (name, &value)| it.parameter(name, value));
        settings.admit(known).map_err(|error| Error::new(error.cause, error.remedy))?;
        let flags = [&["--method".to_owned(), base.to_owned()][..], &variant.flags].concat();
        let all = [&set.flags[..], &flags].concat();
        admit_flags(scope.catalog, problem, &[&["solve", "i"][..], &solver::OWN_FLAGS].concat(), &all)?;
        admit_flags(scope.catalog, problem, &CHECK, &set.flags)?;
        let method = variant.parameters.iter().fold(Method::new(name), |it, (name, &value)| it.parameter(name, value));
        let method = noted(method.note(problem.name), &all, scope.root, Path::exists)?;
        Ok(Entrant { method, flags, known, rival: None })
    }

    fn rival(&self, name: &str, variant: &Variant, problem: &Problem, set: &SetFile, scope: Scope) -> Result<Entrant> {
        let Some(words) = &variant.command else {
            return Err(Error::new("`grace` is for an outside program", "give a `command`, or leave it out"));
        };
        if self.version < 2 {
            return Err(Error::new("version 1 has no `command`", "write `version = 2`, which changes nothing else"));
        }
        if variant.method.is_some() || !variant.parameters.is_empty() || !variant.flags.is_empty() {
            let remedy = "put all that the program needs into its `command`";
            return Err(Error::new("`method`, `parameters` and `flags` are for our own `solve`", remedy));
        }
        let rival = Template::new(words, variant.grace.map(duration).transpose().within("grace")?, &self.limits(set)?)?;
        admit_flags(scope.catalog, problem, &CHECK, &set.flags)?;
        let method = Method::new(name).note(problem.name).note(format!("grace {:?}", variant.grace));
        let method = noted(method, &[&set.flags[..], words].concat(), scope.root, Path::is_file)?;
        Ok(Entrant { method, flags: Vec::new(), known: &[], rival: Some(rival) })
    }

    fn resolve(&self, set: &SetFile, scope: Scope) -> Result<Set> {
        let problem = scope.catalog.find(&set.problem)?.clone();
        let limits = self.limits(set)?;
        let names = match set.methods.as_ref().or(self.methods.as_ref()) {
            None if self.method.is_empty() => vec![problem.usual_method().to_owned()],
            None => self.method.keys().cloned().collect(),
            list => List::all(list),
        };
        let entrants =
            names.iter().map(|name| self.entrant(name, &problem, set, scope).within(format_args!("method {name}")));
        let entrants = entrants.collect::<Result<Vec<_>>>()?;
        let seeds = match set.seeds.clone().or(self.seeds.clone()).unwrap_or(Seeds::Count(1)) {
            Seeds::Count(count) => at_most(count as usize, 100_000, "seeds").map(|()| (1..=count).collect())?,
            Seeds::Each(seeds) => seeds,
        };
        let cases = instances::find(&List::all(Some(&set.instances)), set.references.as_ref(), scope.root)?;
        let study = Study::new(set.name.as_deref().unwrap_or(problem.name))
            .cases(cases.clone())
            .seeds(seeds)
            .limits(limits.clone());
        let study =
            study.methods(entrants.iter().map(|it| it.method.clone())).maximize(problem.sense == Sense::Maximize);
        let study = study.target(set.target.or(self.target).unwrap_or(0.0));
        let mut files: Vec<_> = cases.iter().filter_map(Case::path).map(Path::to_owned).collect();
        if let Some(References::File(path)) = &set.references {
            files.push(scope.root.join(path));
        }
        Ok(Set { problem, study, cases, limits, flags: set.flags.clone(), entrants, files })
    }
}

/// The command itself knows best what it takes.
fn admit_flags(catalog: &Catalog, problem: &Problem, start: &[&str], flags: &[String]) -> Result<()> {
    let words = [catalog.definition.get_name(), problem.name]
        .into_iter()
        .chain(start.iter().copied())
        .chain(flags.iter().map(String::as_str));
    catalog.definition.clone().try_get_matches_from(words).map(drop).map_err(|error| {
        let cause = error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned();
        let remedy =
            "give a set flags of both `solve` and `check`, and a method flags of `solve` that the study does not set";
        Error::new(cause, remedy)
    })
}

/// A method whose results depend on some words, and on the contents of the inputs that those name.
fn noted(method: Method, words: &[String], root: &Path, is_input: fn(&Path) -> bool) -> Result<Method> {
    let paths = words.iter().map(|word| root.join(word.split_once('=').map_or(&**word, |it| it.1)));
    let mut inputs = paths.filter(|path| path != root && is_input(path));
    inputs.try_fold(words.iter().fold(method, Method::note), Method::input)
}
