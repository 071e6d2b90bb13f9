//! Parts of a page.

use std::ops::Add;

use maud::{Markup, PreEscaped, html};
use metaheur_pages as pages;

/// A part of a page. Parts are joined by `+`. Every text that goes into one is escaped, but for [`trusted`](Self::trusted).
#[derive(Clone, Debug, Default)]
pub struct Html(pub(crate) Markup);

impl Html {
    /// A paragraph.
    pub fn paragraph(text: &str) -> Self {
        Self(html! { p { (text) } })
    }

    /// Markup of your own, as it is. It must hold no user's text that is not escaped.
    pub fn trusted(markup: impl Into<String>) -> Self {
        Self(PreEscaped(markup.into()))
    }

    /// A heading, a sentence on how to read what follows, and that.
    pub fn section(heading: &str, caption: &str, body: Self) -> Self {
        Self(pages::section(heading, caption, body.0))
    }

    /// A table whose first column names its rows.
    pub fn table(titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self(pages::table(titles, rows))
    }

    /// What each colour stands for, from colour 0.
    pub fn legend(names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self(pages::legend(names))
    }

    /// The markup.
    pub fn as_str(&self) -> &str {
        &self.0.0
    }
}

impl Add for Html {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.0.0.push_str(other.as_str());
        self
    }
}
