//! Musliu's text format.

use metaheur_files::{Error, Hours, Lines, Locate, Result, at_most, text};

use crate::rotating::{Problem, Shift, limits};

struct Reader<'a, I> {
    rest: I,
    line: usize,
    lines: &'a mut Lines,
}

impl<'t, I: Iterator<Item = (usize, Vec<&'t str>)>> Reader<'_, I> {
    /// The next line, which holds `what` in `count` words and belongs to `path` of the workplace.
    fn words(&mut self, what: &str, count: usize, path: &str) -> Result<Vec<&'t str>> {
        let missing = || Error::new(format!("the file ends before {what}"), "give our JSON, Musliu's text or a .dzn");
        let words;
        (self.line, words) = self.rest.next().ok_or_else(missing).at_line(self.line)?;
        self.lines.note(path, self.line);
        if words.len() != count {
            let cause = format!("the line has {} values where {count} are expected", words.len());
            return Err(Error::new(cause, format!("write {what} here")).at_line(self.line));
        }
        Ok(words)
    }

    fn numbers(&mut self, what: &str, count: usize, path: &str) -> Result<Vec<u32>> {
        self.words(what, count, path)?.into_iter().map(text::whole).collect::<Result<_>>().at_line(self.line)
    }

    fn pair(&mut self, what: &str, path: &str) -> Result<[u32; 2]> {
        self.numbers(what, 2, path).map(|numbers| [numbers[0], numbers[1]])
    }

    fn count(&mut self, what: &str, limit: usize) -> Result<usize> {
        let count = self.numbers(&format!("the number of {what}"), 1, what)?[0] as usize;
        at_most(count, limit, what).at_line(self.line).map(|()| count)
    }

    fn shift(&mut self, index: usize, required: Vec<u32>) -> Result<Shift> {
        let what = "a shift's name, start, length, and fewest and most days in a row";
        let words = self.words(what, 5, &format!("shifts[{index}]"))?;
        let shift = || {
            let (start, hours) = (Some(words[1].parse()?), Some(Hours::from_minutes(text::whole(words[2])?)));
            let days_in_a_row = Some([text::whole(words[3])?, text::whole(words[4])?]);
            Ok(Shift { start, hours, days_in_a_row, ..Shift::new(words[0], required) })
        };
        shift().at_line(self.line)
    }
}

pub(super) fn read(text: &str, lines: &mut Lines) -> Result<Problem> {
    let is_title = |(_, words): &(usize, Vec<&str>)| words[0].starts_with(char::is_alphabetic);
    let mut reader = Reader { rest: text::words(text).skip_while(is_title), line: 1, lines };
    let days = reader.count("days", limits::DAYS)?;
    let employees = reader.count("employees", limits::EMPLOYEES)?;
    let shifts = 0..reader.count("shifts", limits::SHIFTS)?;
    let demand =
        shifts.map(|at| reader.numbers("a shift's demand for each day", days, &format!("shifts[{at}].required")));
    let demand: Vec<_> = demand.collect::<Result<_>>()?;
    let shifts = demand.into_iter().enumerate().map(|(index, required)| reader.shift(index, required));
    let shifts = shifts.collect::<Result<_>>()?;
    let off = reader.pair("the fewest and most days off in a row", "free_days_in_a_row")?;
    let work = reader.pair("the fewest and most working days in a row", "working_days_in_a_row")?;
    let mut workplace = Problem { shifts, ..Problem::new(employees as u32, work, off) };
    let [pairs, triples] = reader.pair("the numbers of forbidden pairs and triples", "forbidden")?;
    for (index, length) in (0..pairs).map(|_| 2).chain((0..triples).map(|_| 3)).enumerate() {
        let words =
            reader.words(&format!("a forbidden sequence of {length}"), length, &format!("forbidden[{index}]"))?;
        workplace.forbidden.push(words.into_iter().map(String::from).collect());
    }
    match reader.rest.next() {
        Some((line, _)) => {
            Err(Error::new("more follows the last forbidden sequence", "correct their numbers").at_line(line))
        }
        None => Ok(workplace),
    }
}
