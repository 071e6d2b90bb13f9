//! Solves a ward, and writes its report and its workbook into the present folder: `ward_report WARD`.

use std::error::Error;

use metaheur_rostering::nurse::{Options, format, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a ward's file")?;
    let ward = format::read_instance(path)?;
    let solved = solve(&ward, &Options::new())?;
    let roster = solved.plan.ok_or("the ward has no roster")?;
    metaheur_report::write(&ward, &roster, "roster.html")?;
    metaheur_report::write(&ward, &roster, "roster.xlsx")?;
    println!("The roster is {}.", solved.status);
    Ok(())
}
