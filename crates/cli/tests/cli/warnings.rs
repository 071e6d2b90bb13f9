//! Doubts about an input, and tables as people keep them.

use serde_json::{Value, json};

use crate::{Folder, SAMPLES};

const IMPORT: &str = "cleaning import --rooms rooms.csv --tasks tasks.csv --staff staff.csv";
const ORDERS: &str = "orders.csv --target delivered --date ordered --features supplier,quantity";

/// The warnings of `--json`, which must be those on stderr.
fn warnings(folder: &Folder, arguments: &str) -> String {
    let output = folder.command(&format!("{arguments} --json")).output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).expect(&stderr);
    let listed = answer["warnings"].as_array().unwrap().iter().map(|it| format!("warning: {}\n", it.as_str().unwrap()));
    assert_eq!(listed.collect::<String>(), stderr);
    stderr
}

#[test]
fn the_samples_give_no_warning() {
    for [problem, sample, plan] in SAMPLES {
        let folder = Folder::of(problem);
        assert_eq!(warnings(&folder, &format!("{problem} solve {sample} --iterations 20 --output {plan}")), "");
        assert_eq!(warnings(&folder, &format!("{problem} check {sample} {plan}")), "");
    }
    let folder = Folder::of("forecast");
    assert_eq!(warnings(&folder, &format!("forecast evaluate {ORDERS} --model auto,linear")), "");
    assert_eq!(warnings(&folder, &format!("forecast train {ORDERS} --output model")), "");
    assert!(Folder::of("cleaning").expect(0, &format!("{IMPORT} --output new.json")).stderr.is_empty());
}

#[test]
fn absurd_problems_are_named() {
    let folder = Folder::stored();
    let globe = |problem: &mut Value| {
        for (place, at) in problem["locations"].as_array_mut().unwrap().iter_mut().zip(1..) {
            place["x"] = json!(11.5 + f64::from(at) / 1000.0);
            place["y"] = json!(48.1);
        }
    };
    let seconds = |problem: &mut Value| {
        let size = problem["locations"].as_array().unwrap().len();
        problem["travel"] = json!({ "times": vec![vec![900; size]; size] });
    };
    let emptied = |key: &'static str| move |problem: &mut Value| problem[key] = json!([]);
    let warns = |name: &str, change: &dyn Fn(&mut Value), words: &str| {
        let mut problem = serde_json::from_str(&folder.read(&format!("{name}/instance.json"))).unwrap();
        change(&mut problem);
        folder.write("odd.json", problem.to_string());
        let found = warnings(&folder, &format!("{name} solve odd.json --iterations 1"));
        assert!(found.starts_with("warning: odd.json: ") && found.contains(words), "{name}: {found}");
    };
    for name in ["windows", "homecare", "patrol", "cleaning"] {
        warns(name, &globe, "look like degrees");
    }
    warns("homecare", &seconds, "works a day of");
    warns("patrol", &seconds, "if the travel times are in seconds");
    for (name, key) in
        [("technicians", "jobs"), ("homecare", "requests"), ("patrol", "requests"), ("cohorts", "employees")]
    {
        warns(name, &emptied(key), "nothing to plan");
    }
}

#[test]
fn so_is_a_rounding_that_swallows_the_legs() {
    let folder = Folder::of("vrp");
    let found = |places: [&str; 3], flags: &str| {
        let head =
            "DIMENSION : 3\nCAPACITY : 9\nEDGE_WEIGHT_TYPE : EUC_2D\nDEMAND_SECTION\n1 0\n2 1\n3 1\nNODE_COORD_SECTION";
        folder.write("small.vrp", format!("{head}\n1 {}\n2 {}\n3 {}\n", places[0], places[1], places[2]));
        warnings(&folder, &format!("vrp solve small.vrp --iterations 1 {flags}"))
    };
    let degrees = found(["52.37 4.89", "52.39 4.91", "52.35 4.95"], "");
    assert!(degrees.contains("look like degrees") && degrees.contains("round to 0"), "{degrees}");
    assert!(found(["0 0", "1 2", "3 1"], "").contains("--round exact"));
    assert_eq!(found(["0 0", "1 2", "3 1"], "--round nearest") + &found(["0 0", "10 20", "30 10"], ""), "");
}

#[test]
fn an_import_reads_usual_spellings_and_names_what_it_does_not_use() {
    let folder = Folder::of("cleaning");
    let clean = folder.expect(0, IMPORT);
    let account = String::from_utf8(clean.stderr).unwrap();
    assert!(account.contains("staff.csv: 3 rows") && account.contains("cleaned: 7 of 10"), "{account}");
    for (file, old, new, is_same, words) in [
        ("rooms.csv", ",type,", ",Room type,", true, "`Room type` as type"),
        ("rooms.csv", ",16,", ",16 m²,", true, ""),
        ("staff.csv", "max_weekly_hours", "weekly_hours", true, ""),
        ("staff.csv", "e3,5,20,5,11,,", "e3,5 h,20,5,11,,\n\nAs of last week", true, "is taken for a note"),
        ("tasks.csv", "earliest,latest", "Earliest start,Latest start", true, ""),
        ("tasks.csv", "06:00,08:30", "6.00,8.30", true, ""),
        ("tasks.csv", "14:00,18:00", "14,18", true, ""),
        ("staff.csv", "max_weekly_hours", "weekly cap", false, "warning: staff.csv, line 1: the column `weekly cap`"),
        ("rooms.csv", "high", "hihg", false, "line 10: no task names the risk `hihg`"),
        ("rooms.csv", "9,bedroom,high", "9,,high", false, "the room `103` has no type"),
        ("rooms.csv", ",type,", ",use,", false, "nothing to plan"),
        ("tasks.csv", "high,quick", "all,quick", false, "line 6: the task `quick` matches no room"),
        ("tasks.csv", "18:00,7", "18:00,1", true, "`quick` has the frequency 1, but is planned on each of the 7"),
    ] {
        let text = folder.read(file);
        folder.write(file, text.replacen(old, new, 1));
        let output = folder.expect(0, IMPORT);
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(said.contains(words) && (output.stdout == clean.stdout) == is_same, "{new}: {said}");
        folder.write(file, text);
    }
    folder.write("staff.csv", folder.read("staff.csv").replace("3-4", "46085"));
    assert!(folder.error(&IMPORT["cleaning ".len()..]).contains("line 3: absences: `46085` is no day of the plan"));
}

#[test]
fn a_forecast_reads_short_years_long_dates_and_units_alike() {
    let folder = Folder::of("forecast");
    let clean = folder.read("orders.csv");
    let forecasts = || {
        folder.text(0, &format!("train {ORDERS} --model linear --output model"));
        folder.text(0, "predict model open.csv")
    };
    let expected = forecasts();
    let date = |cell: &str| cell.parse::<metaheur_files::Date>().unwrap();
    type Spelling<'a> = &'a dyn Fn(&[&str]) -> [String; 3];
    let spellings: [Spelling; 3] = [
        &|row| [row[0][2..].into(), row[1][2..].into(), row[5].into()],
        &|row| [format!("\"{}, {}\"", date(row[0]).weekday(), row[0]), row[1].into(), format!("€{}", row[5])],
        &|row| [row[0].into(), format!("{} days", date(row[1]).since(date(row[0]))), format!("{} pcs", row[5])],
    ];
    for spell in spellings {
        let rows = clean.lines().skip(1).map(|line| {
            let row: Vec<_> = line.split(',').collect();
            format!("{},{}\n", spell(&row).join(","), row[2])
        });
        folder.write("orders.csv", "ordered,delivered,quantity,supplier\n".to_owned() + &rows.collect::<String>());
        assert_eq!(forecasts(), expected);
    }
    folder.write("orders.csv", folder.read("orders.csv").replace(" days", " sleeps"));
    assert!(folder.error(&format!("suppliers {ORDERS}")).contains("line 2: of 600 rows none can be used"));
    assert!(folder.error(&format!("suppliers {ORDERS}")).contains(" sleeps` in `delivered`"));
}

/// Lead times that fall for a time and then jump mislead a line, and every range.
#[test]
fn a_forecast_says_when_its_range_failed_or_the_mean_did_better() {
    let folder = Folder::of("forecast");
    let first = metaheur_files::Date::new(2026, 1, 1).unwrap();
    let row = |day: isize| format!("{},{},A,{day}\n", first.plus(day), if day < 270 { 30 - day / 10 } else { day / 8 });
    folder.write(
        "orders.csv",
        "ordered,delivered,supplier,quantity\n".to_owned() + &(0..400).map(row).collect::<String>(),
    );
    let evaluated = warnings(&folder, &format!("forecast evaluate {ORDERS} --model linear"));
    assert!(evaluated.contains("the 80% range of linear held only"), "{evaluated}");
    assert!(evaluated.contains("the plain mean did better than linear"), "{evaluated}");
    let trained = warnings(&folder, &format!("forecast train {ORDERS} --model linear --output model"));
    assert!(trained.contains("the plain mean did better than linear"), "{trained}");
}

#[test]
fn a_grid_may_name_weekdays_but_not_those_of_another_month() {
    let folder = Folder::stored();
    let check = |file: &str| format!("nurse check nurse/instance.json {file} --json");
    let grid = folder.read("nurse/plan-grid.csv");
    let (headings, rows) = grid.split_once('\n').unwrap();
    let respelt = |spell: &dyn Fn(metaheur_files::Date) -> String| {
        let headings: Vec<_> = headings.split(',').map(|it| it.parse().map_or(it.to_owned(), spell)).collect();
        folder.write("grid.csv", format!("{}\n{rows}", headings.join(",")));
    };
    respelt(&|date| format!("{:.3} {:02}/{:02}/2027", date.weekday(), date.day(), date.month()));
    assert_eq!(folder.expect(0, &check("grid.csv")).stdout, folder.expect(0, &check("nurse/plan.json")).stdout);
    respelt(&|date| format!("{:.3} {}", date.weekday(), date.day()));
    assert_eq!(folder.expect(0, &check("grid.csv")).stdout, folder.expect(0, &check("nurse/plan.json")).stdout);
    respelt(&|date| format!("{:.3} {}", date.weekday().plus(3), date.day()));
    let error = String::from_utf8(folder.expect(2, &check("grid.csv")).stderr).unwrap();
    assert!(error.contains("the heading `Thu 1` stands where Monday 2027-03-01 should"), "{error}");
}

#[test]
fn irace_and_slurm_get_nothing_that_they_would_refuse_in_silence() {
    let folder = Folder::of("bench");
    let irace = "irace data/bench/routes.toml --method usual --output tuning --experiments";
    assert!(folder.error(&format!("{irace} 95")).contains("give --experiments 96 or more"));
    folder.text(0, &format!("{irace} 96"));
    folder.write(
        "many.toml",
        "version = 1\nseeds = 3000\niterations = 1\n[[set]]\nproblem = \"vrp\"\ninstances = \"data/vrp/town.vrp\"",
    );
    folder.text(0, "slurm many.toml --shards 1000");
    let warning = folder.expect(0, "bench slurm many.toml --shards 2000").stderr;
    assert!(String::from_utf8(warning).unwrap().contains("no index above 1000"));
}
