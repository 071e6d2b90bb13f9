//! The runner and the report, on solvers whose results are known.

use std::fs;
use std::time::Duration;

use metaheur::Cancel;
use metaheur_study::statistics::{holm, wilcoxon};
use metaheur_study::{Case, Error, Found, Limit, Report, Run, Runner, Study};
use tempfile::tempdir;

fn study(methods: &[&str]) -> Study {
    let limit = Limit::time(Duration::from_secs(10));
    Study::new("s")
        .cases([Case::new("a").reference(100.0)])
        .methods(methods.iter().copied())
        .seeds(1..=2)
        .limits([limit])
}

fn rows(report: &Report, kind: &str) -> Vec<String> {
    report.tables().iter().find(|it| it.kind == kind).unwrap().rows.iter().map(|row| row.join(",")).collect()
}

/// Each run has 200 after a second. After five, `good` has 100 with seed 1 and 110 with seed 2, and `bad` 125.
fn scripted(run: &Run) -> metaheur_study::Result<Found> {
    let last = if run.method().name() == "bad" { 125.0 } else { 90.0 + 10.0 * run.seed() as f64 };
    run.trace().record(Duration::from_secs(1), Some(200.0), None);
    run.trace().record(Duration::from_secs(5), Some(last), None);
    Ok(Found::new(Some(last)).time(Duration::from_secs(10)))
}

#[test]
fn wilcoxon_matches_scipy() {
    // From SciPy 1.17.1's `wilcoxon` on `[i * step % modulus - shift for i in 1..=n]`, on both sides of each change of method.
    for ((n, step, modulus, shift), statistic, p) in [
        ((8, 7, 23, 8.5), 10.5, 0.3515625),
        ((25, 37, 101, 40.25), 116.0, 0.21998637914657593),
        ((50, 37, 101, 40.25), 408.0, 0.02616696817119646),
        ((51, 37, 101, 40.25), 413.0, 0.019110588960474614),
        ((12, 5, 7, 2.0), 11.0, 0.0595703125),
        ((13, 5, 7, 2.5), 28.0, 0.247802734375),
        ((14, 5, 7, 2.0), 18.0, 0.09661420844785218),
        ((40, 11, 13, 4.0), 150.0, 0.002312022903178387),
        ((200, 17, 31, 13.0), 7146.5, 0.0031492670651232847),
        ((20, 7, 23, 7.0), 34.5, 0.014855404553414168),
        ((6, 1, 9, 0.0), 0.0, 0.03125),
        ((1, 1, 9, 0.0), 0.0, 1.0),
    ] {
        let test = wilcoxon(&(1..=n).map(|i| f64::from(i * step % modulus) - shift).collect::<Vec<_>>());
        assert!(test.statistic == statistic && (test.p - p).abs() < 1e-12, "{n}: {test:?}");
    }
    assert_eq!([wilcoxon(&[]).p, wilcoxon(&[0.0; 60]).p], [1.0; 2]);
    assert_eq!(holm(&[0.01, 0.04, 0.03, 0.5, 0.7]), [0.05, 0.12, 0.12, 1.0, 1.0]);
}

#[test]
fn friedman_and_nemenyi_match_scipy() {
    // Of SciPy 1.17.1: friedmanchisquare, and studentized_range for the first two methods and at the 5% level.
    for ((count, methods, modulus), expected) in [
        ((12, 3, 1000), [24.0, 6.144212353e-6, 0.03803458674, 0.9568117577]),
        ((20, 4, 5), [32.36363636, 4.386726724e-7, 6.13049616e-5, 1.048802829]),
        ((7, 7, 11), [12.03183024, 0.06126246639, 1.0, 3.404426712]),
        ((300, 5, 9), [376.5428874, 3.24964557e-80, 0.00538079083, 0.352154157]),
    ] {
        let value = |i: u32, j: u32| f64::from((i * i * 7 + j * (i + 3) * 5 + j * j) % modulus + j * modulus / 8);
        let blocks: Vec<Vec<_>> = (0..count).map(|i| (0..methods).map(|j| value(i, j)).collect()).collect();
        let it = metaheur_study::statistics::friedman(&blocks).unwrap();
        let ours = [it.statistic, it.p, it.nemenyi(it.ranks[0] - it.ranks[1]), it.critical_difference(0.05)];
        assert!(ours.iter().zip(expected).all(|(ours, theirs)| (ours / theirs - 1.0).abs() < 1e-7), "{ours:?}");
    }
    assert_eq!(metaheur_study::statistics::friedman(&[[1.0, 1.0]]).map(|it| it.p), Some(1.0));
    assert_eq!(metaheur_study::statistics::friedman(&[vec![1.0, 2.0], vec![1.0]]), None);
}

#[test]
fn the_figures_are_those_worked_out_by_hand() {
    let folder = tempdir().unwrap();
    Runner::new(folder.path()).run(&[study(&["good", "bad"])], scripted).unwrap();
    let report = Report::open(&folder).unwrap();
    // The integral has 1 s at 100%, 4 s at 50%, and 5 s at 0%, 1/11 or 20%.
    assert_eq!(
        rows(&report, "summary"),
        ["10 s,good,2,2,0,5.00,0.00,1,5.000,32.273,10.00", "10 s,bad,2,2,0,25.00,25.00,0,,40.000,10.00"]
    );
    assert_eq!(rows(&report, "instances")[0], "a,10 s,good,2,100,100,105,7.071,5.00,1,5.000,32.273");
    assert_eq!(rows(&report, "tests"), ["10 s,good,bad,2,0,0,0,0.5000,0.5000"]);

    let other = study(&["good", "bad"]).cases([Case::new("a")]).maximize(true).target(15.0);
    let report = Report::of(&folder, &[other]).unwrap();
    assert!(rows(&report, "instances")[0].starts_with("a,10 s,good,2,125,110,105,7.071,16.00,1,"));
    assert!(rows(&report, "tests")[0].starts_with("10 s,good,bad,0,0,2,"));
}

#[test]
fn a_panic_an_error_and_a_hang_spoil_no_other_run() {
    let (folder, methods) = (tempdir().unwrap(), ["panics", "fails", "hangs", "lies", "good"]);
    let solve = |run: &Run| match run.method().name() {
        "panics" => panic!("on purpose"),
        "fails" => Err(Error::new("no luck", "try again")),
        "hangs" => std::iter::repeat_with(std::thread::yield_now)
            .find(|()| run.is_cancelled())
            .map(|()| scripted(run))
            .unwrap(),
        "lies" => Ok(Found::new(Some(f64::NAN))),
        _ => scripted(run),
    };
    let tally = Runner::new(folder.path())
        .jobs(2)
        .timeout(Duration::from_secs(2))
        .run(&[study(&methods).seeds([1])], solve)
        .unwrap();
    let failures = rows(&Report::open(&folder).unwrap(), "failures").join("\n");
    assert_eq!((tally.done, tally.failed), (5, 4));
    assert!(
        ["crashed,it panicked: on purpose", "crashed,no luck", ",hung,", ",wrong,"]
            .iter()
            .all(|it| failures.contains(it)),
        "{failures}"
    );
}

#[test]
fn a_result_is_reused_unless_it_is_cut_short_damaged_or_of_another_build() {
    let (folder, studies, cancel) = (tempdir().unwrap(), [study(&["good"])], Cancel::new());
    let runner = |build| Runner::new(folder.path()).build(build).jobs(1);
    let stopping = runner("1").cancelled_by(&cancel).run(&studies, move |run| {
        (run.seed() == 2).then(|| cancel.cancel());
        scripted(run)
    });
    assert_eq!(stopping.map(|it| (it.done, it.left)).unwrap(), (1, 1));
    assert_eq!(["1", "1", "2", "1"].map(|build| runner(build).run(&studies, scripted).unwrap().done), [1, 0, 2, 0]);
    fs::read_dir(folder.path().join("runs")).unwrap().for_each(|file| fs::write(file.unwrap().path(), "{").unwrap());
    assert!(Report::open(&folder).is_err());
    assert_eq!(runner("1").run(&studies, scripted).unwrap().done, 2);
    assert!(
        runner("1").shard(0, 2).run(&studies, scripted).is_err()
            && runner("1").run(&[Study::new("s")], scripted).is_err()
    );
}

#[test]
fn stored_results_of_version_1_open() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/version-1");
    let report = Report::open(folder).unwrap();
    assert_eq!((report.missing(), rows(&report, "runs").len()), (0, 1));
}
