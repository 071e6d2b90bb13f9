//! A table of a report, in each of its forms.

/// Headings and rows of text. Figures that do not exist are empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The name of its study.
    pub study: String,
    /// `summary`, `instances`, `means`, `tests`, `ranks`, `post-hoc`, `failures` or `runs`.
    pub kind: &'static str,
    /// The headings.
    pub headings: Vec<String>,
    /// The rows.
    pub rows: Vec<Vec<String>>,
}

fn escaped(text: &str, escape: impl Fn(char) -> Option<String>) -> String {
    text.chars().map(|c| if c.is_control() { " ".into() } else { escape(c).unwrap_or_else(|| c.into()) }).collect()
}

pub(crate) fn markdown_text(text: &str) -> String {
    escaped(text, |c| "\\`*_[]<>|&~$#".contains(c).then(|| format!("\\{c}")))
}

fn latex_text(text: &str) -> String {
    escaped(text, |c| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => Some(format!("\\{c}")),
        // At the start of a row these would be read as options of the line break before it.
        '[' | '*' => Some(format!("{{{c}}}")),
        '\\' => Some("\\textbackslash{}".into()),
        '~' => Some("\\textasciitilde{}".into()),
        '^' => Some("\\textasciicircum{}".into()),
        '<' => Some("\\textless{}".into()),
        '>' => Some("\\textgreater{}".into()),
        '|' => Some("\\textbar{}".into()),
        _ => None,
    })
}

impl Table {
    fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().all(|row| row[column].is_empty() || row[column].parse::<f64>().is_ok())
    }

    /// As a Markdown table.
    pub fn markdown(&self) -> String {
        let line = |row: &Vec<String>| {
            format!("| {} |\n", row.iter().map(|it| markdown_text(it)).collect::<Vec<_>>().join(" | "))
        };
        let rule: String =
            (0..self.headings.len()).map(|it| if self.is_numeric(it) { " ---: |" } else { " --- |" }).collect();
        format!("{}|{rule}\n{}", line(&self.headings), self.rows.iter().map(line).collect::<String>())
    }

    /// As a `tabular` for LaTeX's package `booktabs`.
    pub fn latex(&self) -> String {
        let line = |row: &Vec<String>| {
            format!("{} \\\\\n", row.iter().map(|it| latex_text(it)).collect::<Vec<_>>().join(" & "))
        };
        let columns: String = (0..self.headings.len()).map(|it| if self.is_numeric(it) { 'r' } else { 'l' }).collect();
        let (head, body) = (line(&self.headings), self.rows.iter().map(line).collect::<String>());
        let (title, kind) = (latex_text(&self.study), self.kind);
        format!(
            "% {title}: {kind}\n\\begin{{tabular}}{{{columns}}}\n\\toprule\n{head}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n"
        )
    }
}
