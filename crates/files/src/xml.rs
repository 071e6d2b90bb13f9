//! XML as a tree that knows its lines. Names match in any letter case, and no document type or entity is expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::quoted;
use crate::text::line_of;
use crate::{Error, Locate, Result, at_most, unknown};

/// The deepest nesting of elements.
pub const MAX_DEPTH: usize = 64;
/// The most elements in one file.
pub const MAX_ELEMENTS: usize = 2_000_000;
const MAX_ATTRIBUTES: usize = 64;

/// An element with all that it holds.
#[derive(Clone, Debug, Default)]
pub struct Element {
    name: String,
    line: usize,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<Element>,
}

impl Element {
    /// The name, without a namespace.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it has this name.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The line on which it starts.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its own text, trimmed.
    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// Reads its text.
    ///
    /// # Errors
    /// Those of `parse`, with this element's line.
    pub fn read<'a, T>(&'a self, parse: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        parse(self.text()).at_line(self.line)
    }

    /// The trimmed value of an attribute.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    /// Like [`attribute`](Self::attribute).
    ///
    /// # Errors
    /// If it is missing.
    pub fn required(&self, name: &str) -> Result<&str> {
        let missing = || Error::new(format!("<{}> has no attribute `{name}`", self.name), "add it");
        self.attribute(name).ok_or_else(missing).at_line(self.line)
    }

    /// The children with this name.
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |child| child.is(name))
    }

    /// The items of the children called `list`.
    ///
    /// # Errors
    /// If a list holds anything but elements called `item`.
    pub fn items<'a>(&'a self, list: &'a str, item: &'a str) -> Result<Vec<&'a Element>> {
        self.all(list).try_for_each(|list| list.allow(&[item]))?;
        Ok(self.all(list).flat_map(|list| &list.children).collect())
    }

    /// The child with this name, if there is one.
    ///
    /// # Errors
    /// If there are two.
    pub fn optional<'a>(&'a self, name: &'a str) -> Result<Option<&'a Element>> {
        match self.all(name).nth(1) {
            Some(second) => {
                Err(Error::new(format!("<{}> has a second <{name}>", self.name), "keep one").at_line(second.line))
            }
            None => Ok(self.all(name).next()),
        }
    }

    /// The child with this name.
    ///
    /// # Errors
    /// If there is none, or two.
    pub fn one<'a>(&'a self, name: &'a str) -> Result<&'a Element> {
        let missing = || Error::new(format!("<{}> has no <{name}>", self.name), "add it").at_line(self.line);
        self.optional(name)?.ok_or_else(missing)
    }

    /// Guards against a misspelt element being dropped in silence.
    ///
    /// # Errors
    /// If a child has none of these names.
    pub fn allow(&self, names: &[&str]) -> Result<()> {
        match self.children.iter().find(|child| !names.iter().any(|name| child.is(name))) {
            Some(child) => Err(unknown("element", &child.name, names.iter().copied()).at_line(child.line)),
            None => Ok(()),
        }
    }
}

/// Reads a document, and returns its root.
///
/// # Errors
/// If it is not well formed, uses an entity of its own, or passes [`MAX_DEPTH`] or [`MAX_ELEMENTS`].
pub fn parse(text: &str) -> Result<Element> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut tree = Tree { open: Vec::new(), current: Element::default(), elements: 0 };
    let (mut line, mut offset) = (1, 0);
    loop {
        let event = reader.read_event().map_err(malformed);
        let event = event.map_err(|error| error.at_line(line_of(text, reader.error_position() as usize)))?;
        if event == Event::Eof {
            return tree.finish().at_line(line);
        }
        tree.take(&event, line).at_line(line)?;
        let end = (reader.buffer_position() as usize).min(text.len());
        line += text.as_bytes()[offset..end].iter().filter(|&&byte| byte == b'\n').count();
        offset = end;
    }
}

/// Makes text safe between tags and in attributes. Characters that XML cannot hold become spaces.
pub fn escape(text: &str) -> Cow<'_, str> {
    quick_xml::escape::escape(text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " "))
}

fn malformed(error: impl std::fmt::Display) -> Error {
    let cause: String = error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
    Error::new(format!("the XML is not well formed: {cause}"), "mend the tags there, and write & as &amp;")
}

struct Tree {
    open: Vec<Element>,
    current: Element,
    elements: usize,
}

impl Tree {
    fn take(&mut self, event: &Event, line: usize) -> Result<()> {
        match event {
            Event::Start(start) => {
                self.elements += 1;
                at_most(self.elements, MAX_ELEMENTS, "elements")?;
                at_most(self.open.len() + 1, MAX_DEPTH, "levels of nesting")?;
                self.open.push(std::mem::replace(&mut self.current, element(start, line)?));
            }
            Event::End(_) => {
                let parent = self.open.pop().ok_or_else(|| malformed("a tag is closed that was never opened"))?;
                let closed = std::mem::replace(&mut self.current, parent);
                self.current.children.push(closed);
            }
            // Indentation between elements would fill memory for nothing.
            Event::Text(text) if self.current.text.is_empty() => self.current.text.push_str(text.trim_start()),
            Event::Text(text) => self.current.text.push_str(text),
            Event::CData(text) => self.current.text.push_str(text),
            Event::GeneralRef(name) => {
                let entity = format!("&{};", &**name);
                let unknown =
                    |_| Error::new(format!("the entity {} is not expanded", quoted(&entity)), "write out its text");
                self.current.text.push_str(&quick_xml::escape::unescape(&entity).map_err(unknown)?);
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Element> {
        if !self.open.is_empty() {
            let cause =
                format!("the file ends before {} of line {} is closed", quoted(&self.current.name), self.current.line);
            return Err(Error::new(cause, "check that the file was copied whole"));
        }
        match (self.current.children.pop(), self.current.children.is_empty()) {
            (Some(root), true) => Ok(root),
            _ => Err(malformed("there must be exactly one outermost element")),
        }
    }
}

fn element(start: &BytesStart, line: usize) -> Result<Element> {
    let mut attributes = Vec::new();
    for attribute in start.attributes() {
        let attribute = attribute.map_err(malformed)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
        attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
        at_most(attributes.len(), MAX_ATTRIBUTES, "attributes")?;
    }
    Ok(Element { name: start.local_name().as_ref().to_owned(), line, attributes, ..Element::default() })
}
