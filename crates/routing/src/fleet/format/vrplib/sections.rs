//! A file's numbers, by node and by vehicle.

use metaheur_files::{Decimal, Error, Locate, Result, at_most, text, unknown};

use super::keys::TYPES;
use crate::fleet::format::decimal;
use crate::fleet::limits;
use crate::vrplib::{File, numbered_row};

pub(super) struct Sections<'t> {
    pub(super) file: File<'t>,
    pub(super) variant: &'static str,
    /// The nodes.
    pub(super) size: usize,
    /// The id of the first: 1, or in some files 0.
    first: usize,
    /// In the file's order.
    pub(super) depots: Vec<usize>,
}

/// How many rows a section has, and the key that says so.
pub(super) type Count = (usize, &'static str);

impl<'t> Sections<'t> {
    pub(super) fn new(file: File<'t>) -> Result<Self> {
        let size = file.value("DIMENSION", |word| match text::whole(word)? as usize {
            0 => Err(Error::new("there is no depot", "count it too")),
            size => at_most(size - 1, limits::JOBS, "customers").map(|()| size),
        })?;
        let variant = |text: &str| {
            let word = text.split_whitespace().next().unwrap_or_default();
            TYPES
                .iter()
                .copied()
                .find(|it| it.eq_ignore_ascii_case(word))
                .ok_or_else(|| unknown("TYPE", word, TYPES.iter().copied()))
        };
        let variant = file.optional("TYPE", variant)?.unwrap_or("VRP");
        let by_node = ["NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION"];
        let first = by_node.into_iter().find_map(|key| file.get(key)?.rows.first()).map_or(1, first_id);
        let mut sections = Self { file, variant, size, first, depots: Vec::new() };
        sections.depots = sections.read_depots()?;
        Ok(sections)
    }

    fn read_depots(&self) -> Result<Vec<usize>> {
        let Some(entry) = self.file.get("DEPOT_SECTION") else { return Ok(vec![0]) };
        let words = entry.rows.iter().flat_map(|(line, words)| words.iter().map(move |word| (*line, *word)));
        let listed = words.take_while(|(_, word)| word.parse() != Ok(-1.0));
        let depots = listed.map(|(line, word)| self.node(word).at_line(line)).collect::<Result<Vec<_>>>()?;
        if depots.is_empty() {
            Err(Error::new("there is no depot", "list one").at_line(entry.line))
        } else {
            Ok(depots)
        }
    }

    pub(super) fn id(&self, node: usize) -> String {
        (node + self.first).to_string()
    }

    fn node(&self, id: &str) -> Result<usize> {
        let lacking = || {
            Error::new(
                format!("there is no node {id}"),
                format!("name one from {} to {}", self.id(0), self.id(self.size - 1)),
            )
        };
        (text::whole(id)? as usize).checked_sub(self.first).filter(|&node| node < self.size).ok_or_else(lacking)
    }

    pub(super) fn nodes(&self) -> Count {
        (self.size, "DIMENSION")
    }

    /// Each row of a section with its line.
    pub(super) fn table<const N: usize>(
        &self,
        key: &str,
        (count, counted): Count,
        columns: [&str; N],
    ) -> Result<Vec<(usize, [f64; N])>> {
        let rows = self.file.rows(key, count, counted)?;
        let first = if counted == "DIMENSION" { self.first } else { rows.first().map_or(1, first_id) };
        rows.iter()
            .zip(first..)
            .map(|((line, words), id)| Ok((*line, numbered_row(words, id, columns).at_line(*line)?)))
            .collect()
    }

    /// A number for each, from the section of a name or else from its key. It is empty if the file has neither.
    pub(super) fn column<T: Clone>(&self, name: &str, count: Count, read: fn(f64) -> Result<T>) -> Result<Vec<T>> {
        let section = format!("{name}_SECTION");
        if self.file.has(&section) {
            return self
                .table(&section, count, ["value"])?
                .into_iter()
                .map(|(line, [it])| read(it).at_line(line))
                .collect();
        }
        let value = self.file.optional(name, |word| read(text::number(word)?))?;
        Ok(value.map_or(Vec::new(), |value| vec![value; count.0]))
    }

    pub(super) fn decimals(&self, name: &str, count: Count) -> Result<Vec<Decimal>> {
        self.column(name, count, decimal)
    }

    /// The nodes that each row of a section lists. It is empty if the file lacks it.
    pub(super) fn lists(&self, key: &str, count: Option<Count>) -> Result<Vec<Vec<usize>>> {
        let Some(entry) = self.file.get(key) else { return Ok(Vec::new()) };
        let rows = count.map_or(Ok(&entry.rows[..]), |(count, counted)| self.file.rows(key, count, counted))?;
        let list = |((line, words), id): (&(usize, Vec<&str>), usize)| {
            numbered_row(&words[..1], id, []).at_line(*line)?;
            words[1..].iter().map(|word| self.node(word)).collect::<Result<_>>().at_line(*line)
        };
        rows.iter().zip(rows.first().map_or(1, first_id)..).map(list).collect()
    }

    /// Each node's window with its line, if the file has or promises any.
    pub(super) fn windows(&self) -> Result<Vec<(usize, [Decimal; 2])>> {
        if !self.variant.contains("TW") && !self.file.has("TIME_WINDOW_SECTION") {
            return Ok(Vec::new());
        }
        let rows = self.table("TIME_WINDOW_SECTION", self.nodes(), ["ready", "due"])?;
        rows.into_iter()
            .map(|(line, [ready, due])| Ok((line, [decimal(ready).at_line(line)?, decimal(due).at_line(line)?])))
            .collect()
    }
}

fn first_id((_, words): &(usize, Vec<&str>)) -> usize {
    usize::from(words[0].parse() != Ok(0.0))
}
