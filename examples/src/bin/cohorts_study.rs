//! The two experiments of Zucchi, Iori and Subramanian (2021), on generated workplaces: their grid of 27, with the
//! paper's model beside ours, and the deviation as skills get denser.
//!
//! `cargo run --release --bin cohorts_study -- [SECONDS]`, where each solve gets 10 s unless told.

use std::error::Error;
use std::time::Duration;

use metaheur::{Budget, Status};
use metaheur_rostering::cohorts::{Generator, Method, Options, Solved, solve};

const STAFF: [usize; 3] = [25, 35, 45];

fn main() -> Result<(), Box<dyn Error>> {
    let limit = Duration::try_from_secs_f64(std::env::args().nth(1).map_or(Ok(10.0), |seconds| seconds.parse())?)?;
    // A seed for each size, so that a higher density is the same workplace with more skills.
    let run = |employees: usize, sectors: usize, percent: u32, method| {
        let generator =
            Generator::new().employees(employees).sectors(sectors).skill_density(f64::from(percent) / 100.0);
        let options = Options::new().method(method).budget(Budget::new().time(limit));
        solve(&generator.generate((10 * employees + sectors) as u64)?, &options)
    };

    println!(
        "{:<11}{:>20}{:>20}{:>20}   risk    (deviation and seconds; * is proved)",
        "", "published", "exact", "tuned"
    );
    for (employees, sectors) in STAFF.into_iter().flat_map(|employees| [3, 4, 5].map(|sectors| (employees, sectors))) {
        for percent in [65, 75, 85] {
            let [published, exact, tuned] = [Method::Published, Method::Exact, Method::Tuned]
                .map(|method| run(employees, sectors, percent, method));
            let (published, exact, tuned) = (published?, exact?, tuned?);
            let risk = tuned.report.as_ref().map(|report| report.risk()).unwrap_or_default();
            println!(
                "E{employees}-A{sectors}-{percent}  {}{}{}   {risk}",
                timed(&published),
                timed(&exact),
                timed(&tuned)
            );
        }
    }

    println!(
        "\nDeviation with four sectors, by skill density and staff\n{:>13}{:>9}{:>9}",
        STAFF[0], STAFF[1], STAFF[2]
    );
    for percent in (5..=95).step_by(10) {
        let row =
            STAFF.iter().map(|&employees| Ok(format!("{:>9}", deviation(&run(employees, 4, percent, Method::Tuned)?))));
        println!("{percent:>3}%{}", row.collect::<metaheur_rostering::Result<String>>()?);
    }
    Ok(())
}

fn deviation(solved: &Solved) -> String {
    let mark = if solved.status == Status::Optimal { '*' } else { ' ' };
    solved.objective().map_or("none ".to_owned(), |hours| format!("{hours}{mark}"))
}

fn timed(solved: &Solved) -> String {
    format!("{:>13}{:>7.2}", deviation(solved), solved.effort.elapsed.as_secs_f64())
}
