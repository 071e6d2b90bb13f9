//! The competition's files, one word at a time.

use metaheur_files::{Error, Locate, Result, quoted, text};

pub(super) struct Words<'a> {
    /// Each with its line.
    left: std::vec::IntoIter<(usize, &'a str)>,
    line: usize,
}

impl<'a> Words<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self> {
        text::admit_words(text)?;
        let split = |(line, words): (usize, Vec<&'a str>)| {
            words.into_iter().flat_map(|it| it.split(['(', ')', '='])).map(move |it| (line, it))
        };
        let words: Vec<_> = text::words(text).flat_map(split).filter(|(_, word)| !word.is_empty()).collect();
        Ok(Self { left: words.into_iter(), line: 1 })
    }

    /// The next word, as `read` takes it. `what` says what should stand there.
    pub(super) fn next<T>(&mut self, what: &str, read: impl FnOnce(&'a str) -> Result<T>) -> Result<T> {
        let ended =
            || Error::new(format!("the file ends where {what} should follow"), "add the rest").at_line(self.line);
        let (line, word) = self.left.next().ok_or_else(ended)?;
        self.line = line;
        read(word).at_line(line)
    }

    pub(super) fn word(&mut self, what: &str) -> Result<&'a str> {
        self.next(what, Ok)
    }

    pub(super) fn number(&mut self) -> Result<u32> {
        self.next("a number", text::whole)
    }

    pub(super) fn pair(&mut self) -> Result<[u32; 2]> {
        Ok([self.number()?, self.number()?])
    }

    pub(super) fn expect(&mut self, expected: &str) -> Result<()> {
        self.next(expected, |word| match word.eq_ignore_ascii_case(expected) {
            true => Ok(()),
            false => Err(Error::new(
                format!("{} stands where {expected} should", quoted(word)),
                "check the file, and the counts above",
            )),
        })
    }

    /// Skips any title above the word with which a file starts.
    pub(super) fn start(&mut self, first: &str) -> Result<()> {
        let title = self
            .left
            .as_slice()
            .iter()
            .take_while(|(line, _)| *line <= 3)
            .position(|(_, word)| word.eq_ignore_ascii_case(first));
        self.left.by_ref().take(title.unwrap_or(0)).for_each(drop);
        self.expect(first)
    }

    /// The number after a heading.
    pub(super) fn count(&mut self, heading: &str) -> Result<u32> {
        self.expect(heading)?;
        self.number()
    }

    pub(super) fn place(&self, error: Error) -> Error {
        error.at_line(self.line)
    }

    /// Refuses the first word that is left and is `wrong`.
    pub(super) fn end(mut self, wrong: impl Fn(&str) -> bool) -> Result<()> {
        match self.left.find(|(_, word)| wrong(word)) {
            Some((line, word)) => {
                Err(Error::new(format!("{} follows the last record", quoted(word)), "correct the count above")
                    .at_line(line))
            }
            None => Ok(()),
        }
    }
}
