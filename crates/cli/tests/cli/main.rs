//! The command, run as a user runs it.

mod builds;
mod care;
mod checkpoints;
mod contract;
mod damage;
mod dispatch;
mod editing;
mod faults;
mod forecasts;
mod handouts;
mod limits;
// Some of its commands need HiGHS.
#[cfg(feature = "milp")]
mod manual;
mod marks;
mod mutations;
mod osrm;
mod outputs;
mod papers;
mod parsers;
mod promises;
#[cfg(unix)]
mod rivals;
mod roads;
mod rosters;
mod routes;
mod studies;
mod visits;
mod vroom;
mod wards;
mod warnings;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Each problem, its sample, and the name of a plan.
const SAMPLES: [[&str; 3]; 10] = [
    ["nurse", "ward.json", "plan.json"],
    ["rotating", "plant.json", "plan.json"],
    ["cohorts", "warehouse.json", "plan.json"],
    ["technicians", "jobs.json", "plan.json"],
    ["vrp", "town.vrp", "plan.sol"],
    ["fleet", "bakery.json", "plan.json"],
    ["windows", "shops.json", "plan.json"],
    ["homecare", "town.json", "plan.json"],
    ["patrol", "district.json", "plan.json"],
    ["cleaning", "hospital.json", "plan.json"],
];

/// The problems that have stored tables.
const IMPORTED: [&str; 4] = ["nurse", "fleet", "homecare", "patrol"];

const HAS_HIGHS: bool = cfg!(feature = "milp");

/// Each problem's flags that a build without HiGHS refuses.
const NEEDS_HIGHS: [(&str, &str); 12] = [
    ("nurse", "--method exact"),
    ("rotating", "--method exact"),
    ("rotating", "--most-free-weekends"),
    ("rotating", "--param short_search=0"),
    ("cohorts", "--method published"),
    ("cohorts", "--method exact"),
    ("technicians", "--method published"),
    ("technicians", "--method exact"),
    ("windows", "--method published"),
    ("windows", "--method exact"),
    ("patrol", "--method exact"),
    ("cleaning", "--method published"),
];

fn lacks_method(problem: &str, method: &str) -> bool {
    !HAS_HIGHS && NEEDS_HIGHS.contains(&(problem, &format!("--method {method}")))
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// A number from the environment.
fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |it| it.parse().unwrap())
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

/// An empty folder but for the samples under `data`. Those of one problem are also at its top.
struct Folder(TempDir, &'static str);

impl Folder {
    fn new() -> Self {
        Self::of("nurse")
    }

    fn of(problem: &'static str) -> Self {
        let (folder, data) = (Self(TempDir::new().unwrap(), problem), repository().join("data"));
        copy_folder(&data, &folder.path("data"));
        if data.join(problem).is_dir() {
            copy_folder(&data.join(problem), folder.0.path());
        }
        folder
    }

    /// With a file of each format as the first release wrote it, in a folder for each problem. Those of the second are in `release-2`.
    fn stored() -> Self {
        let folder = Self::of("none");
        copy_folder(&repository().join("crates/cli/tests/promised/release-2"), &folder.path("release-2"));
        copy_folder(&repository().join("crates/cli/tests/promised/version-1"), folder.0.path());
        copy_folder(&repository().join("crates/study/tests/version-1"), &folder.path("results"));
        folder
    }

    /// A line for each stored call. A released list is never added to, so a later problem has its own.
    fn stored_answers(&self) -> String {
        self.read("answers.jsonl") + &self.read("fleet/answers.jsonl")
    }

    /// The call that imports a problem's stored tables, and those files. Each is named after its flag.
    fn stored_import(&self, problem: &str) -> (String, Vec<String>) {
        let tables = format!("release-2/{problem}/tables");
        let mut call = format!("{problem} import{}", if problem == "nurse" { " --month 2027-03" } else { "" });
        let mut files = Vec::new();
        for entry in fs::read_dir(self.path(&tables)).unwrap() {
            let name = entry.unwrap().file_name().into_string().unwrap();
            call += &format!(" --{} {tables}/{name}", name.trim_end_matches(".csv"));
            files.push(format!("{tables}/{name}"));
        }
        (call, files)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_metaheur"));
        // A name in double quotes may have spaces.
        for (at, part) in arguments.split('"').enumerate() {
            command.args(if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
        }
        command.current_dir(&self.0);
        command
    }

    fn expect(&self, status: i32, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}\n{}", String::from_utf8_lossy(&output.stderr));
        output
    }

    /// The stdout of the problem's command, which must leave stderr empty.
    fn text(&self, status: i32, arguments: &str) -> String {
        let output = self.expect(status, &format!("{} {arguments}", self.1));
        assert!(output.stderr.is_empty());
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, status: i32, arguments: &str) -> Value {
        let text = self.text(status, &format!("{arguments} --json"));
        assert_eq!(text.lines().count(), 1);
        serde_json::from_str(&text).unwrap()
    }

    /// The stderr of a command that must be refused, and leave stdout empty.
    fn error(&self, arguments: &str) -> String {
        let output = self.expect(2, &format!("{} {arguments}", self.1));
        assert!(output.stdout.is_empty());
        String::from_utf8(output.stderr).unwrap()
    }
}
