//! Agreement with the listed status of the public instances.

use metaheur::Status;
use metaheur_rostering::rotating::{Method, format, solve};

use crate::common::{path, table};
use crate::options;

#[test]
#[ignore = "needs the benchmark files"]
fn every_instance_is_read_and_a_sample_is_settled_as_listed() {
    let rows = table("rotating/best-known.csv");
    assert!(rows.len() > 1300);
    for (index, row) in rows.iter().enumerate() {
        let instance = format::read_instance(path("rotating").join(&row["instance"])).unwrap();
        if index % 8 == 0 || !row["instance"].starts_with("generated") {
            let expected = if row["status"] == "feasible" { Status::Optimal } else { Status::Infeasible };
            assert_eq!(solve(&instance, &options(Method::Exact)).unwrap().status, expected, "{}", row["instance"]);
        }
    }
}

#[test]
#[ignore = "needs the benchmark files"]
fn the_dialects_agree_with_the_text_files() {
    let twins = [1, 4, 12, 20]
        .into_iter()
        .flat_map(|n| [(format!("dzn-camel/i{n}"), n), (format!("dzn-groups/Example{n}"), n)]);
    for (twin, number) in twins {
        let read = |name: String| format::read_instance(path("rotating").join(name)).unwrap();
        let (dzn, text) = (read(format!("{twin}.dzn")), read(format!("classic/Example{number}.txt")));
        let plan = solve(&dzn, &options(Method::Tuned)).unwrap().plan.unwrap();
        assert!(metaheur_rostering::rotating::check(&text, &plan).is_feasible(), "{twin}");
    }
    for entry in std::fs::read_dir(path("rotating/dzn-challenge")).unwrap() {
        assert_eq!(format::read_instance(entry.unwrap().path()).unwrap().days(), 7);
    }
}
