//! No damaged file makes a library's reader panic, nor the check of what it has read.
//!
//! Without a process for each file, it tries far more than `mutations` does. `FUZZ_SECONDS` is each parser's time.

use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::time::Instant;

use metaheur::Rng;
use metaheur_files::Result;
use metaheur_forecast::{Columns, Model, Orders, Table};
use metaheur_rostering::{cohorts, nurse, rotating, technicians};
use metaheur_routing::{fleet, homecare, vrp, windows};
use {metaheur_cleaning as cleaning, metaheur_patrol as patrol};

use crate::damage::{mutate, mutate_bytes, mutate_model, mutate_workbook};
use crate::{Folder, setting};

/// Files, and what reads them below a folder.
type Target = (Vec<String>, Box<dyn Fn(&Path) -> Result<()>>);

fn damage(file: &str, bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    match str::from_utf8(bytes) {
        _ if file.ends_with(".model") => mutate_model(bytes, rng),
        _ if file.ends_with(".xlsx") => mutate_workbook(bytes, rng),
        Ok(text) if rng.chance(0.7) => mutate(text, rng).into(),
        _ => mutate_bytes(bytes, rng),
    }
}

fn survive(targets: impl IntoIterator<Item = Target>) {
    let (folder, targets, started) = (Folder::stored(), Vec::from_iter(targets), Instant::now());
    let (top, first, seconds) = (folder.path(""), setting("SEED", 0), setting("FUZZ_SECONDS", 0));
    // Were the whole file refused, no mutation would show anything.
    targets.iter().for_each(|(_, read)| read(&top).unwrap());
    let files: Vec<_> = targets.iter().flat_map(|(files, read)| files.iter().map(move |file| (file, read))).collect();
    let goes_on = |count: u64| count < 30 * files.len() as u64 || started.elapsed().as_secs() < seconds;
    let (mut faults, mut tried) = (Vec::new(), 0);
    while goes_on(tried) && faults.len() < 20 {
        let (seed, (file, read)) = (first + tried, files[tried as usize % files.len()]);
        let (whole, mut rng) = (fs::read(folder.path(file)).unwrap(), Rng::new(seed));
        let damaged = (0..rng.between(1, 4)).fold(whole.clone(), |bytes, _| damage(file, &bytes, &mut rng));
        folder.write(file, &damaged);
        if catch_unwind(AssertUnwindSafe(|| read(&top))).is_err() {
            faults.push(format!("{}/{seed}-{}", env!("CARGO_TARGET_TMPDIR"), file.replace('/', "-")));
            fs::write(&faults[faults.len() - 1], damaged).unwrap();
        }
        folder.write(file, whole);
        tried += 1;
    }
    println!("{tried} files, from {} on", files[0].0);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A problem that is read and written, or a plan that is read and checked. A folder is followed by its files.
macro_rules! target {
    ($problem:ident $instance:literal $([$($part:literal),+])?) => {
        (parts($instance, &[$($($part),+)?]), Box::new(|top: &Path| {
            $problem::format::read_instance(top.join($instance)).map(|it| drop($problem::format::write_instance(&it)))
        }) as _)
    };
    ($problem:ident $instance:literal $plan:literal $([$($part:literal),+])?) => {{
        let instance = $problem::format::read_instance(Folder::stored().path($instance)).unwrap();
        (parts($plan, &[$($($part),+)?]), Box::new(move |top: &Path| {
            $problem::format::read_plan(&instance, top.join($plan)).map(|plan| drop($problem::check(&instance, &plan)))
        }) as _)
    }};
}

fn parts(path: &str, names: &[&str]) -> Vec<String> {
    if names.is_empty() { vec![path.into()] } else { names.iter().map(|name| format!("{path}/{name}")).collect() }
}

fn other(files: &[&str], read: impl Fn(&Path) -> Result<()> + 'static) -> Target {
    (files.iter().map(|&file| file.into()).collect(), Box::new(read))
}

#[test]
fn json() {
    let ward = nurse::format::read_instance(Folder::stored().path("nurse/instance.json")).unwrap();
    survive([
        target!(nurse "nurse/instance.json"),
        target!(nurse "nurse/instance.json" "nurse/plan.json"),
        target!(rotating "rotating/instance.json"),
        target!(rotating "rotating/instance.json" "rotating/plan.json"),
        target!(cohorts "cohorts/instance.json"),
        target!(cohorts "cohorts/instance.json" "cohorts/plan.json"),
        target!(technicians "technicians/instance.json"),
        target!(technicians "technicians/instance.json" "technicians/plan.json"),
        target!(windows "windows/instance.json"),
        target!(windows "windows/instance.json" "windows/plan.json"),
        target!(homecare "homecare/instance.json"),
        target!(homecare "homecare/instance.json" "homecare/plan.json"),
        target!(patrol "patrol/instance.json"),
        target!(patrol "patrol/instance.json" "patrol/plan.json"),
        target!(cleaning "cleaning/instance.json"),
        target!(cleaning "cleaning/instance.json" "cleaning/plan.json"),
        target!(nurse "nurse/instance.json" "nurse/marked.json"),
        other(&["nurse/wishes.json"], move |top| {
            nurse::format::read_wishes(&ward, top.join("nurse/wishes.json")).map(drop)
        }),
    ]);
}

#[test]
fn inrc_xml() {
    survive([target!(nurse "nurse/instance.xml"), target!(nurse "nurse/instance.xml" "nurse/plan.xml")]);
}

#[test]
fn inrc_text() {
    survive([target!(nurse "data/nurse/inrc.txt")]);
}

#[test]
fn curtois() {
    survive([target!(nurse "data/nurse/curtois.txt"), target!(nurse "nurse/instance.json" "nurse/plan.sol")]);
}

#[test]
fn workbooks() {
    survive([target!(nurse "nurse/instance.json" "nurse/plan.xlsx")]);
}

#[test]
fn musliu() {
    survive([
        target!(rotating "data/rotating/plant.txt"),
        target!(rotating "rotating/instance.json" "rotating/plan.txt"),
    ]);
}

#[test]
fn dzn() {
    survive([target!(rotating "data/rotating/plant.dzn")]);
}

#[test]
fn roadef() {
    survive([
        target!(technicians "technicians/instance" ["instance", "interv_list", "tech_list"]),
        target!(technicians "technicians/instance" "technicians/plan" ["interv_dates", "tech_teams"]),
    ]);
}

#[test]
fn vrplib_and_solomon() {
    survive([
        target!(vrp "vrp/instance.vrp"),
        target!(vrp "data/vrp/solomon.txt"),
        target!(vrp "data/vrp/matrix.txt"),
        target!(fleet "data/fleet/bakery.json"),
        target!(fleet "data/fleet/depots.vrp"),
        target!(fleet "data/fleet/pairs.txt"),
        target!(fleet "vrp/instance.vrp" "vrp/plan.sol"),
        target!(vrp "vrp/instance.vrp" "vrp/plan.sol"),
    ]);
}

#[test]
fn vroom() {
    survive([other(&["data/fleet/request.json"], |top| {
        let request =
            fleet::vroom::Request::parse(&metaheur_files::text::read(&top.join("data/fleet/request.json"), |it| {
                Ok(it.to_owned())
            })?)?;
        let prepared = request.prepare()?;
        let options = fleet::Options::new().budget(metaheur::Budget::new().iterations(1));
        if prepared.admit_steps().is_ok() {
            prepared.solve(&options).unwrap();
        }
        prepared.choose_times().map(drop)
    })]);
}

#[test]
fn optw() {
    survive([target!(patrol "patrol/instance.txt"), target!(patrol "patrol/instance.txt" "patrol/plan.sol")]);
}

#[test]
fn tables() {
    let columns = Columns::new("delivered", ["supplier", "product", "quantity"]).date("ordered");
    let sheets = [
        "data/cleaning/rooms.csv",
        "data/cleaning/tasks.csv",
        "data/cleaning/staff.csv",
        "data/cleaning/corridors.csv",
        "data/cleaning/first-floor.csv",
    ];
    let shops = windows::format::read_instance(Folder::stored().path("windows/instance.json")).unwrap();
    survive([
        target!(nurse "nurse/instance.json" "nurse/plan.csv"),
        target!(nurse "nurse/instance.json" "nurse/plan-grid.csv"),
        other(&["windows/day.csv"], move |top| {
            windows::format::import_day(&shops, top.join("windows/day.csv")).map(drop)
        }),
        other(&["forecast/orders.csv"], move |top| {
            Orders::read(&Table::read(top.join("forecast/orders.csv"), &columns.headings())?, &columns).map(drop)
        }),
        other(&sheets, move |top| {
            let [rooms, tasks, staff, corridors, distances] = sheets.map(|sheet| top.join(sheet));
            cleaning::Tables::new(rooms, tasks, staff)
                .corridors(corridors)
                .distances(distances)
                .import(|_| {})
                .map(drop)
        }),
    ]);
}

#[test]
fn models() {
    let kinds = ["auto", "auto", "auto", "supplier-mean", "linear", "svr", "forest", "knn", "mlp"];
    survive(kinds.map(|kind| format!("forecast/{kind}.model")).map(|file| {
        other(&[&file.clone()], move |top| {
            let table = Table::read(top.join("forecast/open.csv"), &[])?;
            let lines = Model::read(top.join(&file))?.predict(&table)?.lines;
            assert_eq!(
                lines.iter().map(|line| (line.range(0.8), line.chance_over(9.0))).collect::<Vec<_>>().len(),
                table.len()
            );
            Ok(())
        })
    }));
}

#[test]
fn json_of_the_second_release() {
    survive([
        target!(nurse "release-2/nurse/instance.json"),
        target!(nurse "release-2/nurse/instance.json" "release-2/nurse/plan.json"),
        target!(fleet "release-2/fleet/instance.json"),
        target!(fleet "release-2/fleet/instance.json" "release-2/fleet/plan.json"),
        target!(homecare "release-2/homecare/instance.json"),
        target!(homecare "release-2/homecare/instance.json" "release-2/homecare/plan.json"),
        target!(patrol "release-2/patrol/instance.json"),
        target!(patrol "release-2/patrol/instance.json" "release-2/patrol/plan.json"),
        target!(windows "release-2/windows/instance.json"),
        target!(cleaning "release-2/cleaning/instance.json"),
    ]);
}

#[test]
fn inrc2() {
    survive([
        target!(nurse "release-2/nurse/inrc2" ["scenario.txt", "history.txt", "week0.txt"]),
        target!(nurse "release-2/nurse/inrc2" "release-2/nurse/weeks" ["sol-week0.txt"]),
    ]);
}

#[test]
fn hhcrsp_tsplib_and_vrooms_solution() {
    survive([
        target!(homecare "release-2/homecare/hhcrsp.json"),
        target!(homecare "release-2/homecare/hhcrsp.json" "release-2/homecare/hhcrsp-plan.json"),
        target!(fleet "release-2/fleet/tour.tsp"),
        target!(fleet "release-2/fleet/tour.tsp" "release-2/fleet/tour.tour"),
        target!(fleet "release-2/fleet/request.json" "release-2/fleet/solution.json"),
    ]);
}

/// Gives a table's path by its name.
type Paths<'a> = &'a dyn Fn(&str) -> PathBuf;

/// A problem's stored tables.
fn importer(problem: &'static str, import: fn(Paths) -> Result<()>) -> Target {
    let read = move |top: &Path| import(&|name| top.join(format!("release-2/{problem}/tables/{name}.csv")));
    (Folder::stored().stored_import(problem).1, Box::new(read))
}

#[test]
fn tables_of_a_ward() {
    survive([importer("nurse", |path| {
        let add = |tables: nurse::Tables, topic: nurse::Topic| {
            tables.table(topic, path(&format!("{topic:?}").to_lowercase()))
        };
        let tables = nurse::Topic::ALL.iter().copied().fold(nurse::Tables::new(), add);
        tables.import(nurse::Period::month_of("2027-03-01".parse()?)).map(drop)
    })]);
}

#[test]
fn tables_of_routes_and_schedules() {
    let schedule = "release-2/cohorts/schedule.csv";
    survive([
        importer("fleet", |path| {
            let tables = fleet::Tables::new(path("stops"), path("vehicles"));
            tables.times(path("times")).distances(path("distances")).import().map(drop)
        }),
        importer("homecare", |path| {
            homecare::Tables::new(path("clients"), path("visits"), path("staff")).import().map(drop)
        }),
        importer("patrol", |path| {
            patrol::Tables::new(path("clients"), path("visits"), path("staff")).import().map(drop)
        }),
        other(&[schedule], move |top| {
            cohorts::contacts::Schedule::read(top.join(schedule))?.value.contacts().map(drop)
        }),
    ]);
}
