//! Inputs past a limit, and writes that fail.

use std::fs::{self, File};

use crate::{Folder, SAMPLES};

/// Runs the command in a shell, after `setup`.
#[cfg(target_os = "linux")]
pub(crate) fn after(folder: &Folder, setup: &str, arguments: &str) -> std::process::Output {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("{setup}; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_metaheur")]);
    shell.current_dir(folder.path("")).output().unwrap()
}

#[test]
fn size_and_nesting_are_refused_with_their_limits() {
    for [problem, sample, _] in SAMPLES {
        let folder = Folder::of(problem);
        File::create(folder.path("large.json")).unwrap().set_len(1 << 36).unwrap();
        for arguments in ["solve large.json".into(), format!("check {sample} large.json")] {
            assert!(folder.error(&arguments).contains("limit of 32 MiB"), "{problem} {arguments}");
        }
        folder.write("deep.json", "{\"a\": ".repeat(100_000));
        assert!(problem == "vrp" || folder.error("solve deep.json").contains("limit of 64"), "{problem}");
    }
    let folder = Folder::new();
    folder.write("deep.xml", "<a>".repeat(100_000));
    assert!(folder.error("solve deep.xml").contains("limit of 64"));
}

#[test]
fn xml_entities_are_not_expanded() {
    let entity = |level: u32| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10));
    let (folder, entities) = (Folder::new(), (1..12).map(entity).collect::<String>());
    folder.write(
        "w.xml",
        format!("<!DOCTYPE a [<!ENTITY e0 \"ha\">{entities}]><SchedulingPeriod>&e11;</SchedulingPeriod>"),
    );
    assert!(folder.error("solve w.xml").starts_with("error: w.xml, line 1"));
}

#[test]
fn no_generator_goes_past_a_limit() {
    let sizes = [
        "nurse --nurses",
        "nurse --days",
        "rotating --employees",
        "cohorts --employees",
        "cohorts --sectors",
        "technicians --jobs",
        "technicians --technicians",
        "vrp --customers",
        "fleet --jobs",
        "windows --customers",
        "windows --scenarios",
        "homecare --patients",
        "patrol --customers",
        "cleaning --rooms",
        "forecast --lines",
    ];
    for (problem, flag) in sizes.map(|it| it.split_once(' ').unwrap()) {
        let error = Folder::of(problem).error(&format!("generate {flag} {}", usize::MAX));
        assert!(error.contains("limit"), "{problem} {flag}: {error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_a_kill_during_a_write_leaves_the_old_file() {
    let (folder, solve) = (Folder::new(), "nurse solve ward.json --iterations 1 --output kept.json");
    folder.write("kept.json", "precious");
    // Past the cap on a file's size, a write fails if the signal is ignored, and kills the process if it is not.
    let (files, full) = (|| fs::read_dir(folder.path("")).unwrap().count(), "ulimit -f 1; trap '' XFSZ");
    let (before, output) = (files(), after(&folder, full, solve));
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: kept.json: cannot write it"));
    assert_eq!((output.status.code(), files(), output.stdout.is_empty()), (Some(2), before, false));
    assert_eq!(after(&folder, "ulimit -c 0; ulimit -f 1", solve).status.code(), None);
    assert_eq!(folder.read("kept.json"), "precious");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_stdout_is_an_error_and_loses_no_plan() {
    let folder = Folder::new();
    let output = after(&folder, "exec >/dev/full", "nurse solve inrc.txt --iterations 1 --output r.json");
    assert!(output.status.code() == Some(2) && output.stderr.starts_with(b"error: cannot print"));
    folder.json(0, "check inrc.txt r.json");
}

#[test]
fn text_of_too_many_lines_or_words_is_refused() {
    let folder = Folder::stored();
    for (text, limit) in [("1\n".repeat(200_001), "limit of 200000;"), ("1 ".repeat(2_000_001), "limit of 2000000;")] {
        folder.write("long", &text);
        folder.write("technicians/instance/tech_list", &text);
        for arguments in [
            "patrol solve long",
            "patrol check patrol/instance.txt long",
            "rotating check rotating/instance.json long",
            "vrp check vrp/instance.vrp long",
            "technicians solve technicians/instance",
        ] {
            assert!(String::from_utf8(folder.expect(2, arguments).stderr).unwrap().contains(limit), "{arguments}");
        }
    }
}

#[test]
fn a_file_copied_with_its_fence_is_read_and_a_wrong_type_is_named_plainly() {
    let folder = Folder::of("patrol");
    folder.write("fenced", format!("```json\n{}```\n", folder.read("district.json")));
    let objective = |file| folder.json(0, &format!("solve {file} --iterations 2 --threads 1"))["objective"].clone();
    assert_eq!(objective("fenced"), objective("district.json"));
    let ward = Folder::stored();
    for plan in ["nurse/plan.json", "nurse/plan.csv"] {
        ward.write(plan, format!("```\n{}```", ward.read(plan).trim_start_matches('\u{feff}')));
        ward.expect(0, &format!("nurse check nurse/instance.json {plan}"));
    }
    for (member, wanted) in [(r#""objective": "high""#, "a number;"), (r#""routes": [1]"#, "an object in { };")] {
        folder.write("plan", format!("```\n{{\"problem\": \"patrol\", \"version\": 1,\n{member}}}\n```"));
        let error = folder.error("check district.json plan");
        assert!(error.contains("line 3") && error.contains(&format!("expected {wanted}")), "{error}");
    }
}

#[test]
fn a_format_is_told_by_content_whatever_the_name() {
    for [problem, sample, _] in SAMPLES {
        let folder = Folder::of(problem);
        folder.write("instance", folder.read(sample));
        folder.json(0, "solve instance --iterations 20 --threads 1");
    }
}

#[test]
fn a_cell_beyond_any_sheet_is_refused() {
    let folder = Folder::stored();
    let far = |xml: &str| xml.replace("r=\"A2\"", "r=\"A4294967298\"");
    let whole = fs::read(folder.path("nurse/plan.xlsx")).unwrap();
    folder.write("far.xlsx", crate::damage::edit_workbook(&whole, |_| true, far));
    let error = folder.expect(2, "nurse check nurse/instance.json far.xlsx").stderr;
    assert!(String::from_utf8(error).unwrap().contains("the workbook cannot be read"));
}

#[test]
fn an_empty_file_is_no_plan() {
    let folder = Folder::stored();
    folder.write("empty", "\n");
    let instances = SAMPLES.map(|[problem, sample, _]| format!("{problem} check data/{problem}/{sample} empty"));
    for arguments in instances.iter().map(String::as_str).chain(["patrol check patrol/instance.txt empty"]) {
        folder.expect(2, arguments);
    }
}

#[test]
fn a_grid_without_ids_is_told_so() {
    let folder = Folder::new();
    folder.write("grid.csv", ",2027-03-01,2027-03-02,2027-03-03\n,E,E,N\n");
    assert!(folder.error("check ward.json grid.csv").contains("no column has the nurses' ids"));
}

#[test]
fn a_table_in_place_of_a_problem_is_sent_to_import() {
    for (problem, table, importer) in [
        ("nurse", "icu.xlsx", "`nurse import`"),
        ("fleet", "day/stops.csv", "`fleet import`"),
        ("vrp", "data/fleet/day/stops.csv", "`fleet import`"),
    ] {
        let error = Folder::of(problem).error(&format!("solve {table}"));
        assert!(error.contains(table) && error.contains("is not read here") && error.contains(importer), "{error}");
    }
    assert!(Folder::of("nurse").error("solve none.xlsx").contains("cannot read it"));
}
