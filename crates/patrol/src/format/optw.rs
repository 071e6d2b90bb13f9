//! The text files of orienteering with time windows.

use std::collections::HashMap;

use metaheur_files::{Decimal, Error, Lines, Locate, Result, at_most, text};

use crate::travel::{Location, Travel};
use crate::{Instance, Period, Plan, Problem, Request, Route, Scores, Service, Visit, limits};

const SITE: &str = "write index, x, y, service, score, and at the end opens and closes";
/// The largest coordinate.
const FAR: i32 = 500_000;

struct Site {
    line: usize,
    id: String,
    place: [Decimal; 2],
    service: Decimal,
    score: Decimal,
    window: [Decimal; 2],
}

pub(super) fn parse_instance(source: &str) -> Result<Instance> {
    let is_title = |(_, words): &(usize, Vec<&str>)| text::number(words[0]).is_err();
    text::admit_words(source)?;
    let mut rows = text::words(source).skip_while(is_title).peekable();
    // The first line is broken in two in some copies.
    let header: Vec<_> = std::iter::from_fn(|| rows.next_if(|(_, words)| words.len() < 7)).collect();
    let no_header = || {
        Error::new(
            "this is neither JSON nor an orienteering file",
            "start with a line such as `4 10 100 1`, whose third number counts the customers",
        )
        .at_line(1)
    };
    let (line, count) =
        header.iter().flat_map(|(line, words)| words.iter().map(|word| (*line, *word))).nth(2).ok_or_else(no_header)?;
    let count = text::whole(count).at_line(line)? as usize;
    at_most(count, limits::CUSTOMERS, "customers").at_line(line)?;
    let sites =
        rows.take(count + 2).map(|(line, words)| site(line, &words).at_line(line)).collect::<Result<Vec<_>>>()?;
    if sites.len() != count + 1 {
        let cause = format!(
            "{count} customers are announced, but {} follow",
            if sites.len() > count { "more" } else { "fewer" }
        );
        return Err(Error::new(cause, "list the depot and then each customer").at_line(line));
    }
    let mut lines = Lines::default();
    lines.note("periods[0]", sites[0].line);
    sites.iter().enumerate().for_each(|(at, site)| lines.note(format!("locations[{at}]"), site.line));
    sites[1..].iter().enumerate().for_each(|(at, site)| lines.note(format!("requests[{at}]"), site.line));
    Instance::new(problem(&sites)).map_err(|error| lines.place(error))
}

fn site(line: usize, words: &[&str]) -> Result<Site> {
    let [id, x, y, service, score, .., opens, closes] = words else {
        return Err(Error::new(format!("the line has {} fields", words.len()), SITE));
    };
    let coordinate =
        |word: &str| word.parse().and_then(|it: Decimal| it.max(Decimal::ZERO - it).up_to(FAR).map(|_| it));
    let (place, window) = ([coordinate(x)?, coordinate(y)?], [opens.parse()?, closes.parse()?]);
    Ok(Site { line, id: text::whole(id)?.to_string(), place, service: service.parse()?, score: score.parse()?, window })
}

fn problem(sites: &[Site]) -> Problem {
    // Distances are rounded down: to one decimal if all coordinates are whole, and else to two.
    let unit = if sites.iter().flat_map(|site| site.place).all(|it| it.thousandths() % 1000 == 0) { 100 } else { 10 };
    let leg = |from: &Site, to: &Site| {
        let square: i64 = (0..2).map(|axis| (from.place[axis] - to.place[axis]).thousandths().pow(2)).sum();
        Some(Decimal::from_thousandths(square.isqrt() / unit * unit))
    };
    let times = sites.iter().map(|from| sites.iter().map(|to| leg(from, to)).collect()).collect();
    let locations = sites.iter().map(|it| Location::at(&it.id, it.place[0].to_f64(), it.place[1].to_f64())).collect();
    let (mut problem, close) = (Problem::new(locations, Travel::by_times(times), &sites[0].id), sites[0].window[1]);
    (problem.periods, problem.services) = (vec![Period::new("1", 0, close)], vec![Service::new("visit", 0)]);
    let request = |site: &Site| Request {
        periods: (site.window[0] > close).then(Vec::new),
        score: Scores::Falling(site.score),
        duration: Some(site.service),
        ..Request::new(&site.id, &site.id, "visit").within(site.window[0], site.window[1])
    };
    problem.requests = sites[1..].iter().map(request).collect();
    problem
}

fn only_period(instance: &Instance) -> Result<&Period> {
    match &instance.problem().periods[..] {
        [period] if !instance.problem().requests.iter().any(|it| it.id.contains([' ', ',', ';', '"', '#'])) => {
            Ok(period)
        }
        _ => Err(Error::new("a line `Route #1:` holds one period, with ids that are single words", "use JSON")),
    }
}

pub(super) fn parse_route(instance: &Instance, source: &str) -> Result<Plan> {
    text::admit_words(source)?;
    let (period, mut routes) = (only_period(instance).at_line(1)?, Vec::new());
    for line in source.lines().map(|line| line.trim_start_matches([' ', '\t', '"'])) {
        let Some((_, ids)) = line.split_once(':').filter(|it| it.0.to_lowercase().starts_with("route")) else {
            continue;
        };
        let car = routes.len();
        let duty = instance.duties[0].iter().find(|duty| duty.car == car);
        let start = duty.map_or((instance.depot, period.hours[0].0), |duty| (duty.base, duty.hours[0]));
        let route = Route::new(&period.id, earliest(instance, start, text::words(ids).flat_map(|it| it.1)));
        routes.push(match &instance.problem().cars[..] {
            [] => route,
            cars => route.by(cars.get(car).map_or((car + 1).to_string(), |car| car.id.clone())),
        });
    }
    if routes.is_empty() {
        let cause = if source.trim().is_empty() { "the file is empty" } else { "this is neither JSON nor a route" };
        return Err(Error::new(cause, "write a line such as `Route #1: 5 3 7`").at_line(1));
    }
    routes.retain(|route| !route.visits.is_empty());
    Ok(Plan::new(routes))
}

/// Whatever is wrong with the route is left for the check to name.
fn earliest<'a>(
    instance: &Instance,
    (mut at, mut free): (usize, Decimal),
    ids: impl Iterator<Item = &'a str>,
) -> Vec<Visit> {
    let mut again = HashMap::new();
    let visit = |id| {
        let Some(request) = instance.request_ids.get(id) else { return Visit::new(id, free) };
        let need = &instance.needs[request];
        let arrival = free + instance.roads.time(at, need.location).unwrap_or_default();
        let start = arrival.max(*again.get(&request).unwrap_or(&need.window[0]));
        let start =
            need.closed.iter().find(|closed| closed[0] < start && start < closed[1]).map_or(start, |closed| closed[1]);
        again.insert(request, start + need.gap);
        (at, free) = (need.location, start + need.duration);
        Visit::new(id, start)
    };
    ids.map(visit).collect()
}

/// Writes a plan as a line `Route #1:` for each car, without its times.
///
/// # Errors
/// If the problem has several periods, or an id that is more than a word.
pub(super) fn write_route(instance: &Instance, plan: &Plan) -> Result<String> {
    only_period(instance)?;
    let cars = &instance.problem().cars;
    if !cars.is_empty() && instance.needs.iter().any(|need| need.scores.len() > 1 && !need.gap.is_zero()) {
        return Err(Error::new(
            "lines without times cannot hold the gaps between the visits of several cars",
            "use JSON",
        ));
    }
    let line = |car: usize| {
        let own = plan
            .routes
            .iter()
            .filter(|route| route.car.as_ref().and_then(|id| instance.car_ids.get(id)).unwrap_or(0) == car);
        let ids: String = own.flat_map(|route| &route.visits).map(|visit| format!(" {}", visit.request)).collect();
        format!(
            "Route #{}:{ids}
",
            car + 1
        )
    };
    Ok((0..cars.len().max(1)).map(line).collect())
}
