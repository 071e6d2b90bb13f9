//! Problems and plans as files. Readers tell a format by its content.
//!
//! | | Read | Written |
//! | --- | --- | --- |
//! | Problem | VRPLIB, with coordinates or a matrix; Solomon's layout | VRPLIB |
//! | Plan | VRPLIB's `.sol` | the same |

mod matrix;
mod solomon;
mod vrplib;
mod weights;

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use metaheur_files::{Error, Lines, Locate, Result, text};

use super::{Instance, Plan, Problem};

/// Reads a problem from a file.
///
/// # Errors
/// If the file cannot be read or is no valid problem. The error gives file, line, cause and remedy.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Instance> {
    read_instance_while(path.as_ref(), &mut || Ok(()))
}

/// Like [`read_instance`]. A file that is larger than other problems may be takes seconds, so `goes_on` is asked on the way.
///
/// # Errors
/// Also that of `goes_on`.
#[doc(hidden)]
pub fn read_instance_while(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
    read_file(path, goes_on).in_file(path)
}

fn read_file(path: &Path, goes_on: &mut dyn FnMut() -> Result<()>) -> Result<Instance> {
    let mut file = File::open(path).map_err(text::unreadable)?;
    let mut start = Vec::new();
    file.by_ref().take(text::MAX_BYTES as u64 + 1).read_to_end(&mut start).map_err(text::unreadable)?;
    if start.len() <= text::MAX_BYTES {
        return parse_instance(&text::decode(&start)?);
    }
    let (rest, weights) = weights::part(BufReader::with_capacity(1 << 16, start.as_slice().chain(file)), goes_on)?;
    validate(|lines| vrplib::read(&text::decode(&rest)?, weights, lines))
}

fn validate(read: impl FnOnce(&mut Lines) -> Result<Problem>) -> Result<Instance> {
    let mut lines = Lines::default();
    Instance::new(read(&mut lines)?).map_err(|error| lines.place(error))
}

/// Reads a problem from text.
///
/// # Errors
/// As [`read_instance`].
pub fn parse_instance(text: &str) -> Result<Instance> {
    if solomon::is_solomon(text) {
        return validate(|lines| solomon::read(text, lines));
    }
    let (rest, weights) = weights::part(text.as_bytes(), &mut || Ok(()))?;
    validate(|lines| vrplib::read(&String::from_utf8_lossy(&rest), weights, lines))
}

/// Writes a problem as VRPLIB, which has no place for the rounding.
pub fn write_instance(instance: &Instance) -> String {
    vrplib::write(instance.problem())
}

/// Reads a plan from a file.
///
/// # Errors
/// If the file cannot be read, has neither routes nor a cost, or a line of them is not well formed.
pub fn read_plan(instance: &Instance, path: impl AsRef<Path>) -> Result<Plan> {
    text::read(path.as_ref(), |text| parse_plan(instance, text))
}

/// Reads a plan from lines such as `Route #1: 3 1 2` and `Cost 120`. Other lines are skipped.
///
/// # Errors
/// As [`read_plan`].
pub fn parse_plan(_instance: &Instance, text: &str) -> Result<Plan> {
    text::admit_words(text)?;
    let mut plan = Plan::default();
    let expected =
        |what: &str| Error::new(format!("this is no {what}"), "write lines such as `Route #1: 3 1 2` and `Cost 120`");
    for (line, at) in text.lines().zip(1..) {
        let line = line.to_lowercase().replace(['"', '#'], " ");
        let (head, tail) = line.split_once(':').unwrap_or((&line, ""));
        let words = |part| text::words(part).flat_map(|(_, words)| words).collect::<Vec<&str>>();
        match &[words(head), words(tail)] {
            [head, tail]
                if head.first().is_some_and(|it| it.trim_end_matches(|c: char| c.is_ascii_digit()) == "route") =>
            {
                if !line.contains(':') || head.len() > 2 {
                    return Err(expected("route").at_line(at));
                }
                plan.routes
                    .push(tail.iter().map(|word| Ok(text::whole(word)? as usize)).collect::<Result<_>>().at_line(at)?);
            }
            [head, tail] if head.first() == Some(&"cost") => match [&head[1..], tail].concat()[..] {
                [word] => plan.cost = Some(text::number(word).at_line(at)?),
                _ => return Err(expected("cost").at_line(at)),
            },
            _ => {}
        }
    }
    if plan == Plan::default() { Err(expected("plan").at_line(1)) } else { Ok(plan) }
}

/// Writes a plan.
///
/// # Errors
/// None: this format holds any plan. The call is the same for every problem.
pub fn write_plan(_instance: &Instance, plan: &Plan) -> Result<String> {
    let line = |(route, number): (&Vec<usize>, usize)| {
        format!("Route #{number}:{}\n", route.iter().map(|customer| format!(" {customer}")).collect::<String>())
    };
    Ok(plan.routes.iter().zip(1..).map(line).chain(plan.cost.map(|cost| format!("Cost {cost}\n"))).collect())
}

/// A row of numbers that starts with its own.
fn numbered_row<const N: usize>(words: &[&str], number: usize, columns: [&str; N]) -> Result<[f64; N]> {
    if words.len() != N + 1 {
        let cause = format!("the line has {} values where {} are expected", words.len(), N + 1);
        return Err(Error::new(cause, format!("write: number, {}, with a point before decimals", columns.join(", "))));
    }
    if text::whole(words[0])? as usize != number {
        return Err(Error::new(
            format!("node {} stands where {number} is expected", words[0]),
            "list each node once, in order",
        ));
    }
    let mut row = [0.0; N];
    row.iter_mut().zip(&words[1..]).try_for_each(|(value, word)| text::number(word).map(|it| *value = it))?;
    Ok(row)
}
