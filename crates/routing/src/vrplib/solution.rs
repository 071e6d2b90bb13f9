//! Lines such as `Route #1: 3 1 2` and `Cost 120`.

use metaheur_files::{Error, Locate, Result, text};

#[derive(Default)]
pub(crate) struct Solution {
    pub(crate) routes: Vec<Route>,
    pub(crate) cost: Option<f64>,
}

pub(crate) struct Route {
    /// That of its vehicle, if it has one.
    pub(crate) number: Option<usize>,
    pub(crate) stops: Vec<usize>,
}

/// Other lines are skipped.
pub(crate) fn read(text: &str) -> Result<Solution> {
    text::admit_words(text)?;
    let mut solution = Solution::default();
    for (line, at) in text.lines().zip(1..) {
        solution.add(&line.to_lowercase().replace(['"', '#'], " ")).at_line(at)?;
    }
    if solution.routes.is_empty() && solution.cost.is_none() { Err(expected("plan").at_line(1)) } else { Ok(solution) }
}

fn expected(what: &str) -> Error {
    Error::new(format!("this is no {what}"), "write lines such as `Route #1: 3 1 2` and `Cost 120`")
}

impl Solution {
    fn add(&mut self, line: &str) -> Result<()> {
        let (head, tail) = line.split_once(':').unwrap_or((line, ""));
        let [head, tail] = [head, tail].map(|part| text::words(part).flat_map(|(_, words)| words).collect::<Vec<_>>());
        let Some(first) = head.first() else { return Ok(()) };
        if first.trim_end_matches(|c: char| c.is_ascii_digit()) == "route" {
            if !line.contains(':') || head.len() > 2 {
                return Err(expected("route"));
            }
            let stops = tail.iter().map(|word| Ok(text::whole(word)? as usize)).collect::<Result<_>>()?;
            self.routes.push(Route { number: head.concat().trim_start_matches("route").parse().ok(), stops });
        } else if *first == "cost" {
            let [word] = [&head[1..], &tail].concat()[..] else { return Err(expected("cost")) };
            self.cost = Some(text::number(word)?);
        }
        Ok(())
    }
}

pub(crate) fn write<'r>(routes: impl Iterator<Item = &'r [usize]>, cost: Option<f64>) -> String {
    routes
        .zip(1..)
        .map(|(stops, number)| line(number, stops))
        .chain(cost.map(|cost| format!("Cost {cost}\n")))
        .collect()
}

pub(crate) fn line(number: usize, stops: &[usize]) -> String {
    format!("Route #{number}:{}\n", stops.iter().map(|stop| format!(" {stop}")).collect::<String>())
}
