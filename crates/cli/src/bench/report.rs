//! `metaheur bench report`.

use std::path::{Path, PathBuf};

use clap::Args;
use metaheur_files::{Error, Locate, Result, beside, by_extension, text, unknown};
use metaheur_study::{Report, Table};

use super::{Catalog, Places};
use crate::OutputPath;
use crate::call::Call;
use crate::reply::Reply;

const OPEN: &str = "<!-- table ";
const CLOSE: &str = "<!-- end -->";

#[derive(Args)]
#[command(mut_arg("study", |it| it.help("The study, as TOML; or a folder of results, which knows its last study")))]
pub(crate) struct Flags {
    #[command(flatten)]
    places: Places,
    /// Write it to this .md, .csv, .tex or .html file; it may be repeated [default: print Markdown]
    #[arg(long, short, value_name = "PATH")]
    output: Vec<OutputPath>,
    /// In this Markdown file, renew what stands between each `<!-- table KIND SET -->` and `<!-- end -->`
    #[arg(long, value_name = "PATH")]
    into: Option<OutputPath>,
}

type Writer = fn(&Report, &Path) -> Vec<(PathBuf, String)>;

fn csv(report: &Report, path: &Path) -> Vec<(PathBuf, String)> {
    let name = |kind| if kind == "summary" { path.to_owned() } else { beside(path, kind) };
    ["summary", "instances", "tests", "ranks", "post-hoc", "runs"]
        .into_iter()
        .filter_map(|kind| Some((name(kind), report.csv(kind)?)))
        .collect()
}

const WRITERS: [(&str, Writer); 4] = [
    ("md", |report, path| vec![(path.into(), report.markdown())]),
    ("csv", csv),
    ("tex", |report, path| vec![(path.into(), report.latex())]),
    ("html", |report, path| vec![(path.into(), report.html())]),
];

/// `sets` is a name, or the start of names and a star, whose tables are joined under a column of their names.
fn table(report: &Report, kind: &str, sets: &str) -> Result<Option<Table>> {
    let is_meant = |it: &&Table| sets.strip_suffix('*').map_or(it.study == sets, |start| it.study.starts_with(start));
    let all = report.tables().iter().filter(is_meant);
    let tables: Vec<_> = all.clone().filter(|it| it.kind == kind).collect();
    match tables[..] {
        [] if all.clone().count() == 0 => Ok(None),
        [] => Err(unknown("table", kind, all.map(|it| it.kind))),
        [only] if only.study == sets => Ok(Some(only.clone())),
        [first, ..] if tables.iter().all(|it| it.headings == first.headings) => {
            let (mut joined, with) = (first.clone(), |name: &str, row: &[String]| [&[name.to_owned()], row].concat());
            joined.headings = with("set", &first.headings);
            joined.rows = tables.iter().flat_map(|it| it.rows.iter().map(|row| with(&it.study, row))).collect();
            Ok(Some(joined))
        }
        _ => Err(Error::new("the sets' tables have different columns", "name one set")),
    }
}

/// Tables of sets that the report lacks are left as they are.
fn renewed(page: &str, report: &Report) -> Result<String> {
    if report.missing() > 0 {
        return Err(Error::new(format!("{} runs are missing", report.missing()), "finish the study first"));
    }
    let (mut text, mut lines, mut found) = (String::new(), page.lines().zip(1..), false);
    while let Some((line, number)) = lines.next() {
        text.extend([line, "\n"]);
        let words = line.strip_prefix(OPEN).and_then(|it| it.trim_end().strip_suffix(" -->")?.split_once(' '));
        let Some(table) = words.and_then(|(kind, sets)| table(report, kind, sets).transpose()) else { continue };
        let table = table.at_line(number)?;
        // Anything but an old table here is the author's text.
        if lines
            .find(|(line, _)| !line.trim().is_empty() && !line.starts_with('|'))
            .is_none_or(|it| it.0.trim() != CLOSE)
        {
            return Err(Error::new("the table is not closed", format!("put {CLOSE} right after it")).at_line(number));
        }
        text += &format!("\n{}\n{CLOSE}\n", table.markdown());
        found = true;
    }
    let remedy = || format!("add the lines `{OPEN}summary {} -->` and `{CLOSE}`", report.tables()[0].study);
    if found { Ok(text) } else { Err(Error::new("it has no place for a table of this study", remedy())) }
}

impl Flags {
    pub(super) fn run(self, catalog: &Catalog, call: &mut Call) -> Result<Reply> {
        let (writers, study) = (self.output.iter().map(|path| by_extension(path, &WRITERS)), &self.places.source.study);
        let writers = writers.collect::<Result<Vec<_>>>()?;
        let report = match study.is_dir() {
            true => Report::open(study)?,
            false => Report::of(self.places.results(), &self.places.source.read_for(catalog, call)?.studies())?,
        };
        let mut files: Vec<_> =
            self.output.iter().zip(writers).flat_map(|(path, write)| write(&report, path)).collect();
        if let Some(path) = self.into {
            files.push((path.to_path_buf(), text::read(&path, |page| renewed(page, &report))?));
        }
        let text = match report.missing() {
            _ if files.is_empty() => report.markdown(),
            0 => String::new(),
            missing => format!("{missing} runs are missing.\n"),
        };
        let files = files.into_iter().map(|(path, contents)| Ok((call.files.claim(&path)?, contents)));
        Ok(Reply::text(text, report.missing() == 0).writing(files.collect::<Result<Vec<_>>>()?))
    }
}
