//! The LP file format.

use std::collections::BTreeMap;

use crate::Model;

/// Some readers allow no more than 255 characters on a line.
const TERMS_ON_A_LINE: usize = 3;

impl Model {
    /// The model in CPLEX's LP format, which most solvers read.
    ///
    /// Variables are `x0`, `x1` and so on, and rows `r0`, `r1`. A [name](Self::name) follows after `_`, with a `_` for
    /// each character that is no ASCII letter or digit.
    pub fn to_lp(&self) -> String {
        let costs = self.columns.iter().zip(0..).map(|(column, index)| (index, column.cost));
        let offset = if self.offset == 0.0 { String::new() } else { format!(" {:+}", self.offset) };
        let sense = if self.maximize { "Maximize" } else { "Minimize" };
        let mut lines =
            vec![sense.to_owned(), format!(" objective:{}{offset}", self.terms(costs)), "Subject To".into()];
        lines.extend(self.rows.iter().zip(0..).map(|(row, index)| {
            let (relation, side) = match row.bounds {
                (lower, upper) if lower == upper => ("=", lower),
                (lower, f64::INFINITY) => (">=", lower),
                (_, upper) => ("<=", upper),
            };
            let name = label('r', index, &self.row_names);
            format!(" {name}:{} {relation} {}", self.terms(row.terms.iter().copied()), side + 0.0)
        }));
        let columns = || self.columns.iter().zip(0..).map(|(column, at)| (column, label('x', at, &self.column_names)));
        lines.push("Bounds".into());
        lines.extend(
            columns().map(|(column, name)| format!(" {:+} <= {name} <= {:+}", column.bounds.0, column.bounds.1)),
        );
        lines.push("General".into());
        lines.extend(columns().filter(|(column, _)| column.integer).map(|(_, name)| format!(" {name}")));
        lines.join("\n") + "\nEnd\n"
    }

    fn terms(&self, terms: impl Iterator<Item = (u32, f64)>) -> String {
        let term = |(column, coefficient)| format!(" {coefficient:+} {}", label('x', column, &self.column_names));
        let mut terms: Vec<_> = terms.filter(|term| term.1 != 0.0).map(term).collect();
        if terms.is_empty() && !self.columns.is_empty() {
            terms.push(term((0, 0.0)));
        }
        terms.chunks(TERMS_ON_A_LINE).map(<[String]>::concat).collect::<Vec<_>>().join("\n ")
    }
}

/// The number in front keeps names apart from each other, from keywords and from numbers.
fn label(letter: char, index: u32, names: &BTreeMap<u32, String>) -> String {
    let plain = |name: &String| name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    let name = names.get(&index).map(|name| format!("_{:.40}", plain(name))).unwrap_or_default();
    format!("{letter}{index}{name}")
}
