//! The command line and the files of the examples on classic problems.

use std::error::Error;
use std::time::Duration;

use metaheur::{Budget, Cost, Search};

/// The result of an example.
pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// `FILE [SECONDS [SEED]]`.
#[derive(Debug)]
pub struct Call {
    /// The file's contents.
    pub text: String,
    /// The time, or else 100 iterations.
    pub budget: Budget,
    /// 1 unless it is given.
    pub seed: u64,
}

impl Call {
    /// Reads the command line and the file. The clock starts now.
    ///
    /// # Errors
    /// If an argument is missing or no number, or the file cannot be read.
    pub fn read() -> Result<Self> {
        let arguments: Vec<_> = std::env::args().skip(1).collect();
        let path = arguments.first().ok_or("give a file, and perhaps seconds and a seed")?;
        let budget = match arguments.get(1) {
            Some(seconds) => Budget::new().time(Duration::try_from_secs_f64(seconds.parse()?)?),
            None => Budget::new().iterations(100),
        };
        let seed = arguments.get(2).map_or(Ok(1), |seed| seed.parse())?;
        let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        Ok(Self { text, budget: budget.started(), seed })
    }

    /// The file's whole numbers, which must not be negative, but for lines that begin with `#`.
    ///
    /// # Errors
    /// If it has another word.
    pub fn numbers(&self) -> Result<Vec<i64>> {
        let words = self.text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
        let number =
            |word: &str| word.parse::<u32>().map(i64::from).map_err(|_| format!("{word:?} is no whole number"));
        Ok(words.map(number).collect::<std::result::Result<_, _>>()?)
    }

    /// The cities of a TSPLIB file.
    ///
    /// # Errors
    /// If its distances are not `EUC_2D`, or a city lacks a coordinate.
    pub fn points(&self) -> Result<Vec<[f64; 2]>> {
        let parts = self.text.split_once("NODE_COORD_SECTION").filter(|(head, _)| head.contains("EUC_2D"));
        let (_, body) = parts.ok_or("the file needs EUC_2D distances and a NODE_COORD_SECTION")?;
        let point = |line: &str| match line.split_whitespace().map(str::parse).collect::<Vec<_>>()[..] {
            [Ok(_), Ok(x), Ok(y)] if f64::hypot(x, y) < 1e12 => Ok([x, y]),
            _ => Err(format!("{line:?} is no city's number and coordinates").into()),
        };
        body.lines()
            .map(str::trim)
            .take_while(|&line| line != "EOF")
            .filter(|line| !line.is_empty())
            .map(point)
            .collect()
    }

    /// A search with that budget and seed.
    pub fn search<C: Cost>(&self) -> Search<C> {
        Search::new(self.budget.clone()).seed(self.seed)
    }
}
