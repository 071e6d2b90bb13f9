//! A ward from its own workbook, or from a file for each table.

mod cells;
mod cover;
mod history;
mod rules;
mod sheet;
mod staff;
mod topic;
mod wishes;

use std::path::{Path, PathBuf};

use metaheur_files::table::Table;
use metaheur_files::table::import::{Field, Import};
use metaheur_files::{Error, Imported, Locate, Result, Warning, quoted};

use self::sheet::Places;
pub use self::topic::Topic;
use super::format::sheets::HEADINGS;
use super::{Instance, Period, Problem};

/// Where a ward's tables are.
///
/// ```
/// use metaheur_rostering::nurse::{Period, Tables};
///
/// # let workbook = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/nurse/icu.xlsx");
/// let imported = Tables::workbook(workbook).import(Period::month_of("2027-03-01".parse()?))?;
/// assert_eq!(imported.value.nurses(), 34);
/// # Ok::<(), metaheur_rostering::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Tables {
    workbook: Option<PathBuf>,
    files: Vec<(Topic, PathBuf)>,
    leave_codes: Vec<String>,
    ignores_history: bool,
}

/// A file, and the sheet of it if it is the ward's workbook.
type Source<'a> = (&'a Path, Option<&'a str>);

impl Tables {
    /// No table yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The sheets of a workbook, each of which is named after its [`Topic`].
    pub fn workbook(path: impl AsRef<Path>) -> Self {
        Self { workbook: Some(path.as_ref().to_owned()), ..Self::default() }
    }

    /// Takes one table from a file of its own, in place of any sheet.
    #[must_use]
    pub fn table(mut self, topic: Topic, path: impl AsRef<Path>) -> Self {
        self.files.push((topic, path.as_ref().to_owned()));
        self
    }

    /// One more word that a grid writes for a day without a shift. The codes in the table of leave are known already.
    #[must_use]
    pub fn leave_code(mut self, code: impl Into<String>) -> Self {
        self.leave_codes.push(code.into());
        self
    }

    /// Does not read the table of history, for a ward that is to [`follow`](super::follow) a later roster.
    #[must_use]
    pub fn without_history(self) -> Self {
        Self { ignores_history: true, ..self }
    }

    /// The ward for some days, with every safeguard. Requests and cover for other days are left out.
    ///
    /// # Errors
    /// If the shifts, the staff or the cover are missing, or a cell makes no sense. The error names file, sheet and line.
    pub fn import(&self, period: Period) -> Result<Imported<Instance>> {
        let sheets = self.sheet_names()?;
        let mut ward = Problem::new(period.first(), period.last()).safeguarded();
        ward.leave_codes.clone_from(&self.leave_codes);
        let mut imports = Vec::new();
        let mut places = Places::default();
        for topic in [Topic::Shifts, Topic::Staff, Topic::Cover, Topic::Rules, Topic::Leave, Topic::Requests] {
            let Some(mut import) = self.open(topic, &sheets)? else { continue };
            if topic == Topic::Rules {
                rules::reclaim(&mut import);
            }
            places.begin(imports.len());
            read(topic, &import, &mut ward, &mut places)?;
            imports.push(import);
        }
        let instance = Instance::new(ward).map_err(|error| places.locate(error, &imports))?;
        let mut imported = Imported::new(instance, &Vec::from_iter(&imports));
        imported.warnings.extend(self.unread(&sheets));
        let source = self.source(Topic::History, &sheets)?.filter(|_| !self.ignores_history);
        if let Some(table) =
            source.map(|(path, sheet)| Table::read_sheet(path, sheet, &HEADINGS)).transpose()?.flatten()
        {
            history::add(&table, &mut imported)?;
        }
        Ok(imported)
    }

    fn sheet_names(&self) -> Result<Vec<String>> {
        let Some(path) = &self.workbook else { return Ok(Vec::new()) };
        Table::sheet_names(path)?
            .ok_or_else(|| Error::new("it is no workbook", "give each table as a file of its own").in_file(path))
    }

    fn source<'a>(&'a self, topic: Topic, sheets: &'a [String]) -> Result<Option<Source<'a>>> {
        if let Some((_, path)) = self.files.iter().rfind(|file| file.0 == topic) {
            return Ok(Some((path, None)));
        }
        let Some(path) = self.workbook.as_deref() else { return Ok(None) };
        match sheets.iter().filter(|name| topic.is_called(name)).collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [sheet] => Ok(Some((path, Some(sheet)))),
            [one, other, ..] => {
                let cause = format!("both {} and {} could be the sheet {}", quoted(one), quoted(other), topic.name());
                Err(Error::new(cause, "rename or hide one").in_file(path))
            }
        }
    }

    fn open(&self, topic: Topic, sheets: &[String]) -> Result<Option<Import>> {
        let import = match self.source(topic, sheets)? {
            Some((path, Some(sheet))) => Import::read_sheet(path, sheet, fields(topic))?,
            Some((path, None)) => Some(Import::read(path, fields(topic))?),
            None => None,
        };
        if import.as_ref().is_none_or(|it| it.table().is_empty())
            && matches!(topic, Topic::Shifts | Topic::Staff | Topic::Cover)
        {
            let error = Error::new(
                format!("the table {} is missing", topic.name()),
                "add a sheet of that name, or give its file",
            );
            if let Some(import) = import {
                return Err(import.at_headings(Error::new("the table has no rows", "add at least one")));
            }
            return Err(self.workbook.iter().fold(error, |error, path| error.in_file(path)));
        }
        Ok(import)
    }

    fn unread(&self, sheets: &[String]) -> Vec<Warning> {
        let remedy = format!(
            "if it should be, call it one of {}",
            Topic::ALL.iter().map(|it| it.name()).collect::<Vec<_>>().join(", ")
        );
        let strays = sheets.iter().filter(|name| !Topic::ALL.iter().any(|topic| topic.is_called(name)));
        let warnings = strays.map(|name| Warning::new(format!("the sheet {} is not read", quoted(name)), &remedy));
        warnings.flat_map(|warning| self.workbook.as_ref().map(|path| warning.in_file(path))).collect()
    }
}

fn fields(topic: Topic) -> &'static [Field] {
    match topic {
        Topic::Shifts => &staff::SHIFTS,
        Topic::Staff => &staff::STAFF,
        Topic::Cover => &cover::FIELDS,
        Topic::Rules => &rules::FIELDS,
        Topic::Leave => &wishes::LEAVE,
        Topic::Requests => &wishes::REQUESTS,
        Topic::History => &[],
    }
}

fn read(topic: Topic, import: &Import, ward: &mut Problem, places: &mut Places) -> Result<()> {
    match topic {
        Topic::Shifts => staff::read_shifts(import, ward, places),
        Topic::Staff => staff::read_staff(import, ward, places),
        Topic::Cover => cover::read(import, ward, places),
        Topic::Rules => rules::read(import, ward, places),
        Topic::Leave => wishes::read_leave(import, ward, places),
        Topic::Requests => wishes::read_requests(import, ward, places),
        Topic::History => Ok(()),
    }
}
