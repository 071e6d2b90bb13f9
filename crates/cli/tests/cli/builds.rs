//! The builds with and without HiGHS.

use crate::{Folder, HAS_HIGHS};

#[test]
fn the_version_names_the_build() {
    let version = String::from_utf8(Folder::new().expect(0, "--version").stdout).unwrap();
    let build = if HAS_HIGHS { "(with HiGHS 1." } else { "(without HiGHS)" };
    assert!(version.starts_with(&format!("metaheur {} {build}", env!("CARGO_PKG_VERSION"))), "{version}");
}

#[cfg(not(feature = "milp"))]
mod without_highs {
    use crate::{Folder, NEEDS_HIGHS, SAMPLES};

    fn says_how_to_get_highs(error: &str) -> bool {
        error.contains("needs the solver HiGHS") && error.contains("cargo install")
    }

    #[test]
    fn what_needs_highs_says_how_to_get_it_and_writes_nothing() {
        for (problem, flags) in NEEDS_HIGHS {
            let [_, instance, _] = SAMPLES.into_iter().find(|sample| sample[0] == problem).unwrap();
            let folder = Folder::of(problem);
            // Without an extension, the technicians' output is a folder that is made before the search.
            let output = if problem == "technicians" { "out" } else { "out.json" };
            let error = folder.error(&format!("solve {instance} {flags} --output {output}"));
            assert!(says_how_to_get_highs(&error), "{problem} {flags}: {error}");
            assert!(!folder.path(output).exists(), "{problem} {flags}");
        }
    }

    #[test]
    fn a_study_refuses_such_a_method_before_it_runs_any() {
        let folder = Folder::of("bench");
        let study = "version = 1\niterations = 1\nmethods = ['tuned', 'exact']\n\
            [[set]]\nproblem = 'patrol'\ninstances = 'data/patrol/district.json'\n";
        // A variant of that name must not turn into `tuned`.
        for variant in ["", "[method.exact]\nflags = []"] {
            folder.write("study.toml", format!("{study}{variant}"));
            let error = folder.error("run study.toml --results results");
            assert!(says_how_to_get_highs(&error) && !folder.path("results").exists(), "{error}");
        }
        let listed = folder.json(0, "parameters patrol");
        assert!(listed["patrol"].get("tuned").is_some() && listed["patrol"].get("exact").is_none());
    }
}
