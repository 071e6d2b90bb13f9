//! A folder of results as tables and pages.

use std::path::Path;

use maud::html;
use metaheur_files::{Result, table};
use metaheur_pages::{document, section};

use crate::figures::Results;
use crate::store::Store;
use crate::table::markdown_text;
use crate::{Study, Table};

/// The kinds of table that a document has, each with its heading and how to read it.
const SHOWN: [[&str; 3]; 6] = [
    [
        "summary",
        "Methods",
        "Gaps are means over the instances, of valid runs only. The time to the target is the median of the runs that \
         reach it. The primal integral is the mean primal gap over time, which is 100% without a plan.",
    ],
    [
        "tests",
        "Wilcoxon's signed-rank tests",
        "Two-sided, on each instance's mean primal gap, or on each seed's if there is one instance. Holm's correction is \
         over the pairs of one limit.",
    ],
    [
        "ranks",
        "Friedman's test",
        "The methods are ranked on each instance, or on each seed if there is one instance. Rank 1 is best, and a small p \
         says that they are not all alike.",
    ],
    ["post-hoc", "Nemenyi's tests", "They hold for all pairs together. Read them only where Friedman's p is small."],
    ["failures", "Failures", "These count as runs without a plan."],
    ["instances", "Instances", "Where no reference is given, it is the best of all runs."],
];

/// The results of some studies. Runs that are missing are left out, and counted.
#[derive(Clone, Debug)]
pub struct Report {
    results: Vec<Results>,
    tables: Vec<Table>,
    build: String,
}

impl Report {
    /// Reads the studies that were last run in a folder.
    ///
    /// # Errors
    /// If none was, or a file is damaged or of a newer version.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        Self::of(folder.as_ref(), &Store(folder.as_ref().to_owned()).manifest()?.studies)
    }

    /// Reads these studies' results, by the build that last ran in the folder. Their references and targets may have
    /// changed since.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn of(folder: impl AsRef<Path>, studies: &[Study]) -> Result<Self> {
        Study::admit(studies)?;
        let store = Store(folder.as_ref().to_owned());
        let build = store.manifest()?.build;
        let results = studies.iter().map(|study| Results::read(&store, study, &build)).collect::<Result<Vec<_>>>()?;
        Ok(Self { tables: results.iter().flat_map(Results::tables).collect(), results, build })
    }

    /// The number of runs that have no result.
    pub fn missing(&self) -> usize {
        self.results.iter().map(|it| it.study.runs() - it.entries.len()).sum()
    }

    /// Every table of every study.
    pub fn tables(&self) -> &[Table] {
        &self.tables
    }

    fn shown<'a>(&'a self, study: &'a Study) -> impl Iterator<Item = (&'a Table, &'static str, &'static str)> {
        SHOWN.into_iter().filter_map(|[kind, heading, caption]| {
            let table =
                self.tables.iter().find(|it| it.study == study.name && it.kind == kind && !it.rows.is_empty())?;
            Some((table, heading, caption))
        })
    }

    fn provenance(&self) -> String {
        let missing =
            Some(self.missing()).filter(|&it| it > 0).map(|it| format!(" INCOMPLETE: {it} runs are missing."));
        format!("Run by {}.{}", self.build, missing.unwrap_or_default())
    }

    /// The main tables, with headings.
    pub fn markdown(&self) -> String {
        let studies = self.results.iter().map(|Results { study, .. }| {
            let tables = self
                .shown(study)
                .map(|(table, heading, caption)| format!("## {heading}\n\n{caption}\n\n{}\n", table.markdown()));
            format!("# {}\n\n{}", markdown_text(&study.name), tables.collect::<String>())
        });
        format!("{}{}\n", studies.collect::<String>(), markdown_text(&self.provenance()))
    }

    /// The main tables, each a `tabular` for the package `booktabs`.
    pub fn latex(&self) -> String {
        let tables: Vec<_> = self.results.iter().flat_map(|it| self.shown(&it.study)).map(|it| it.0.latex()).collect();
        format!("% {}\n\n{}", self.provenance().replace(char::is_control, " "), tables.join("\n"))
    }

    /// The tables of one [kind](Table::kind) as one, with the study in the first column. `None` if there are none, or
    /// their headings differ.
    pub fn csv(&self, kind: &str) -> Option<String> {
        let tables: Vec<_> = self.tables.iter().filter(|it| it.kind == kind).collect();
        let first = tables.first().filter(|first| tables.iter().all(|it| it.headings == first.headings))?;
        let line = |study: &str, row: &[String]| table::line([study].into_iter().chain(row.iter().map(String::as_str)));
        let rows = tables.iter().flat_map(|it| it.rows.iter().map(|row| line(&it.study, row)));
        Some([line("study", &first.headings)].into_iter().chain(rows).collect())
    }

    /// A page that needs no network, with the main tables and plots.
    pub fn html(&self) -> String {
        let body = html! {
            p { (self.provenance()) }
            @for results in &self.results {
                h1.study { (results.study.name) }
                @for (table, heading, caption) in self.shown(&results.study) {
                    (section(heading, caption, metaheur_pages::table(&table.headings, table.rows.iter().cloned())))
                    @if table.kind == "summary" { (results.plots()) }
                    @if table.kind == "ranks" { (results.rank_plots()) }
                }
            }
        };
        document("Results", body)
    }
}
