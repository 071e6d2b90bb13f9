//! Text files that are lists of records under headings.

use metaheur_files::records::{self, Record};
use metaheur_files::{Error, Lines, Locate, Result, text, unknown};

/// The records under each of a format's headings; `None` where a heading is missing.
pub(super) struct Sections(Vec<(&'static str, Option<Vec<Record>>)>);

impl Sections {
    /// Curtois and Qu's layout: a heading is a line `SECTION_NAME`.
    pub(super) fn headed(text: &str, names: &[&'static str]) -> Result<Self> {
        let mut sections = Self(names.iter().map(|&name| (name, None)).collect());
        let mut current = None;
        for record in records::split(text)? {
            let heading = record.fields()[0].to_uppercase();
            match current {
                _ if heading.starts_with("SECTION_") => current = Some(sections.open(&heading, record.line())?),
                Some(current) => sections.0[current].1.get_or_insert_default().push(record),
                None => {} // a title
            }
        }
        Ok(sections)
    }

    /// INRC's layout: records end in `;`, and a heading such as `NAME = 3;` counts those under it.
    pub(super) fn counted(text: &str, names: &[&'static str]) -> Result<Self> {
        let bare = |line: &'_ str| {
            if line.trim().starts_with("//") { 0 } else { line.trim_end_matches([';', ' ', '\t']).len() }
        };
        let text: String = text.lines().flat_map(|line| [&line[..bare(line)], "\n"]).collect();
        let mut sections = Self(names.iter().map(|&name| (name, None)).collect());
        let mut counts = Vec::new();
        for record in records::split(&text)? {
            let first = record.fields()[0].trim_end_matches(';');
            let (word, count) = first.split_once(['=', ' ']).unwrap_or((first, ""));
            let (heading, count) = (word.to_uppercase(), count.trim_matches(['=', ' ']));
            if record.fields().len() == 1 && (names.contains(&&*heading) || first.contains('=')) {
                counts.push((sections.open(&heading, record.line())?, text::whole(count).ok(), record.line()));
            } else if let Some(&(current, ..)) = counts.last() {
                sections.0[current].1.get_or_insert_default().push(record);
            }
        }
        for (section, stated, line) in counts {
            let (name, found) = (sections.0[section].0, sections.0[section].1.as_ref().map_or(0, Vec::len));
            // A roster's first heading holds a name, which may be a number.
            if let Some(stated) = stated.filter(|&stated| stated as usize != found && name != "SOLUTION") {
                let cause = format!("{name} announces {stated} records, but has {found}");
                return Err(Error::new(cause, "correct the count, or check that the file is whole").at_line(line));
            }
        }
        Ok(sections)
    }

    fn open(&mut self, heading: &str, line: usize) -> Result<usize> {
        let Some(index) = self.0.iter().position(|(name, _)| *name == heading) else {
            return Err(unknown("section", heading, self.0.iter().map(|(name, _)| *name)).at_line(line));
        };
        self.0[index].1.get_or_insert_default();
        Ok(index)
    }

    pub(super) fn optional(&self, name: &str) -> &[Record] {
        self.0.iter().find(|section| section.0 == name).and_then(|section| section.1.as_deref()).unwrap_or_default()
    }

    pub(super) fn required(&self, name: &str) -> Result<&[Record]> {
        match self.0.iter().find(|section| section.0 == name) {
            Some((_, Some(records))) => Ok(records),
            _ => Err(Error::new(format!("the section {name} is missing"), "add it, or check that the file is whole")),
        }
    }

    /// The only record of a section.
    pub(super) fn single(&self, name: &str) -> Result<&Record> {
        let fault = Error::new(format!("the section {name} must have one line"), "give exactly one");
        match self.required(name)? {
            [record] => Ok(record),
            [] => Err(fault),
            [_, second, ..] => Err(fault.at_line(second.line())),
        }
    }
}

/// Reads each record onto the end of one of the ward's lists, and notes its line.
pub(super) fn append<T>(
    list: &mut Vec<T>,
    name: &str,
    records: &[Record],
    lines: &mut Lines,
    mut read: impl FnMut(&Record) -> Result<T>,
) -> Result<()> {
    for record in records {
        lines.note(format!("{name}[{}]", list.len()), record.line());
        list.push(read(record).at_line(record.line())?);
    }
    Ok(())
}
