//! A set's instances, by glob, with their reference values.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use metaheur_files::table::Table;
use metaheur_files::{Error, Locate, Result, at_most};
use metaheur_study::Case;
use schemars::JsonSchema;
use serde::Deserialize;

const MOST: usize = 100_000;

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "the path of a table, or instances with their values")]
pub(super) enum References {
    File(PathBuf),
    Values(BTreeMap<String, f64>),
}

/// Each name's value, and what its gaps are a percentage of.
type Values = BTreeMap<String, (f64, Option<f64>)>;

fn values(references: Option<&References>, root: &Path) -> Result<Values> {
    let table = match references {
        None => return Ok(Values::new()),
        Some(References::Values(values)) => {
            return Ok(values.iter().map(|(name, &it)| (name.clone(), (it, None))).collect());
        }
        Some(References::File(path)) => Table::read(root.join(path), &["instance", "value"])?,
    };
    let (name, value, scale, mut values) =
        (table.column("instance")?, table.column("value")?, table.find("overhead")?, Values::new());
    for row in table.rows().filter(|row| !row.get(value).is_empty()) {
        let refuse = |cause: String, remedy| table.locate(Error::new(cause, remedy), row);
        let number = |cell: &str| {
            table.number(cell).ok_or_else(|| refuse(format!("{cell:?} is not a number"), "write it as in 7.5"))
        };
        let scale = scale.map(|it| row.get(it)).filter(|it| !it.is_empty()).map(number).transpose()?;
        if values.insert(row.get(name).to_owned(), (number(row.get(value))?, scale)).is_some() {
            return Err(refuse(format!("{:?} is listed twice", row.get(name)), "keep one"));
        }
    }
    Ok(values)
}

fn matches(pattern: &str, root: &Path) -> Result<Vec<PathBuf>> {
    let whole = Path::new(&glob::Pattern::escape(&root.to_string_lossy())).join(pattern);
    let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let paths = glob::glob_with(&whole.to_string_lossy(), options)
        .map_err(|error| Error::new(error.msg, "correct the pattern"))?;
    let paths = paths.take(MOST + 1).collect::<std::result::Result<Vec<_>, _>>();
    let paths = paths.map_err(|error| Error::new(error.to_string(), "check its permissions"))?;
    at_most(paths.len(), MOST, "instances")?;
    match paths.is_empty() {
        true => Err(Error::new(format!("it matches nothing in {}", root.display()), "correct it, or give --root")),
        false => Ok(paths),
    }
}

/// What a path may be called, shortest first: its last parts, without its extension and with it.
fn names(path: &Path) -> Vec<String> {
    let parts = |path: &Path| path.iter().map(|part| part.to_string_lossy().into_owned()).collect::<Vec<_>>();
    let spellings = [parts(&path.with_extension("")), parts(path)];
    (0..spellings[1].len()).rev().flat_map(|from| spellings.iter().map(move |parts| parts[from..].join("/"))).collect()
}

pub(super) fn find(patterns: &[String], references: Option<&References>, root: &Path) -> Result<Vec<Case>> {
    let (values, mut paths, mut seen) = (values(references, root)?, Vec::new(), HashSet::new());
    for pattern in patterns {
        paths.extend(matches(pattern, root).within(pattern)?.into_iter().filter(|path| seen.insert(path.clone())));
    }
    let mut uses = HashMap::<_, usize>::new();
    paths
        .iter()
        .flat_map(|path| names(path).into_iter().collect::<HashSet<_>>())
        .for_each(|name| *uses.entry(name).or_default() += 1);
    let (mut cases, mut referenced) = (Vec::new(), false);
    for path in paths {
        let names: Vec<_> = names(&path).into_iter().filter(|name| uses[name] == 1).collect();
        let listed = names.iter().rev().find_map(|name| values.get_key_value(name));
        let case = Case::of_path(listed.map(|it| it.0).or(names.first()).cloned().unwrap_or_default(), &path)?;
        referenced |= listed.is_some();
        cases.push(
            listed
                .into_iter()
                .fold(case, |case, (_, &(value, scale))| scale.into_iter().fold(case.reference(value), Case::scale)),
        );
    }
    match references.is_some() && !referenced {
        true => Err(Error::new(
            "the references name none of the instances",
            "name each by its file, as in `town` or `small/town`",
        )),
        false => Ok(cases),
    }
}
