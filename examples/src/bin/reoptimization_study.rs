//! Reruns Tables 1 to 3 of Meignan (GECCO 2014), and sets the tuned method beside the paper's.
//!
//! Usage: `reoptimization_study CASES SECONDS [WARD...]`. For each ward it makes `CASES` rosters, and mends each for
//! 5 and for 10 random preferences that it does not meet. The paper's method gets `SECONDS` on four threads, and the
//! tuned one a tenth of that on one. Without wards it uses a generated one.

use std::error::Error;
use std::time::Duration;

use metaheur::{Budget, Rng};
use metaheur_rostering::nurse::{Generator, Method, Options, Planner, Rank, Wishes, format, solve};

/// The goals in rank order: regulations, preferences not granted, comfort, distance.
type Goals = [i64; 4];

const RUNS: [&str; 6] = ["1-swap", "1-7-swap", "published", "published, no distance", "tuned", "tuned, no distance"];
const PUBLISHED: usize = 2;
const TUNED: usize = 4;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [cases, seconds, paths @ ..] = &arguments[..] else { return Err("give CASES SECONDS [WARD...]".into()) };
    let (cases, time) = (cases.parse::<u64>()?, Duration::try_from_secs_f64(seconds.parse()?)?);
    let mut wards = paths.iter().map(format::read_instance).collect::<Result<Vec<_>, _>>()?;
    if wards.is_empty() {
        wards.push(Generator::new().generate(1)?);
    }
    let (mut rng, mut results) = (Rng::new(1), [(5, Vec::new()), (10, Vec::new())]);
    for (ward, seed) in wards.iter().flat_map(|ward| (0..cases).map(move |seed| (ward, seed))) {
        let first =
            solve(ward, &Options::new().ranked(true).seed(seed).threads(2).budget(Budget::new().time(time / 2)))?;
        let planner = Planner::new(ward.clone(), first.plan.ok_or("no roster")?)?;
        for (count, rows) in &mut results {
            rows.push(compare(&planner, &unmet_preferences(&planner, *count, &mut rng), time, seed)?);
        }
    }
    results.iter().for_each(|(count, rows)| print_table(*count, rows));
    Ok(())
}

fn unmet_preferences(planner: &Planner, count: usize, rng: &mut Rng) -> Wishes {
    let ward = planner.instance();
    let mut cells: Vec<_> =
        (0..ward.nurses()).flat_map(|nurse| (0..ward.days()).map(move |day| (nurse, day))).collect();
    rng.shuffle(&mut cells);
    cells.into_iter().take(count).fold(Wishes::new(), |wishes, (nurse, day)| {
        let all = (0..ward.problem().shifts.len()).map(Some).chain([None]);
        let others: Vec<_> = all.filter(|&shift| shift != planner.plan().shift(nurse, day)).collect();
        wishes.prefer(nurse, day, others[rng.below(others.len())])
    })
}

/// The goals that each of `RUNS` reaches.
fn compare(planner: &Planner, wishes: &Wishes, time: Duration, seed: u64) -> Result<Vec<Goals>, Box<dyn Error>> {
    let options = |method, threads, time| {
        Options::new().method(method).seed(seed).threads(threads).budget(Budget::new().time(time))
    };
    let (published, tuned) = (options(Method::Published, 4, time), options(Method::Tuned, 1, time / 10));
    let (one_swap, block_swap) = (options(Method::OneSwap, 1, time), options(Method::BlockSwap, 1, time));
    let free = &wishes.clone().ignore_distance();
    let runs = [
        (wishes, &one_swap),
        (wishes, &block_swap),
        (wishes, &published),
        (free, &published),
        (wishes, &tuned),
        (free, &tuned),
    ];
    let goals = runs.into_iter().map(|(wishes, options)| {
        let answer = planner.reoptimize(wishes, options)?;
        let cost = |rank| answer.solved.report.as_ref().map_or(i64::MAX, |report| report.cost_of_rank(rank));
        Ok([cost(Rank::Regulation), answer.refusals.len() as i64, cost(Rank::Comfort), answer.changes.len() as i64])
    });
    goals.collect()
}

fn print_table(count: usize, rows: &[Vec<Goals>]) {
    let mean =
        |value: &dyn Fn(&[Goals]) -> i64| rows.iter().map(|row| value(row)).sum::<i64>() as f64 / rows.len() as f64;
    println!("\n{count} preferences, {} cases", rows.len());
    println!("{:24} regulations granted comfort distance  published better  tuned better  tuned worse", "");
    for (run, name) in RUNS.iter().enumerate() {
        let [regulations, refused, comfort, distance] = [0, 1, 2, 3].map(|goal| mean(&|row| row[run][goal]));
        let percent = |a: usize, b: usize| 100.0 * mean(&|row| (row[a] < row[b]).into());
        let (granted, beaten) =
            (count as f64 - refused, [percent(PUBLISHED, run), percent(TUNED, run), percent(run, TUNED)]);
        print!("{name:24} {regulations:11.2} {granted:7.2} {comfort:7.2} {distance:8.2}");
        println!(" {:16.1}% {:12.1}% {:11.1}%", beaten[0], beaten[1], beaten[2]);
    }
}
