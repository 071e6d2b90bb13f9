//! A study's results, and the figures of each run.

use metaheur_files::Result;

use crate::Study;
use crate::run::Verdict;
use crate::store::{Recipe, Record, Store};

/// A gap within this share of the reference is rounding.
const ROUNDING: f64 = 1e-7;

/// What a case's objectives are measured against.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference {
    pub(crate) value: f64,
    scale: f64,
    /// −1 where higher is better.
    pub(crate) sign: f64,
    target: f64,
}

impl Reference {
    fn excess(self, objective: f64) -> f64 {
        Some(self.sign * (objective - self.value)).filter(|it| it.abs() > ROUNDING * self.value.abs()).unwrap_or(0.0)
    }

    /// In percent.
    pub(crate) fn gap(self, objective: f64) -> f64 {
        100.0 * self.excess(objective) / self.scale
    }

    /// Berthold's primal gap, from 0 to 1, which is 1 without a solution. It is negative beyond the reference.
    pub(crate) fn primal_gap(self, objective: Option<f64>) -> f64 {
        let share = |excess: f64| (excess / self.scale.max(self.scale + self.sign * excess)).clamp(-1.0, 1.0);
        objective.map_or(1.0, |objective| share(self.excess(objective)))
    }

    pub(crate) fn reaches(self, objective: Option<f64>) -> bool {
        objective.is_some_and(|objective| self.gap(objective) <= self.target)
    }
}

/// A run's result, without its plan.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The positions of its limit, case, method and seed.
    pub(crate) at: [usize; 4],
    pub(crate) file: String,
    pub(crate) status: Verdict,
    pub(crate) objective: Option<f64>,
    pub(crate) seconds: f64,
    pub(crate) message: String,
    /// Each time at which there was a better valid solution, and its objective.
    pub(crate) steps: Vec<[f64; 2]>,
}

impl Entry {
    fn new(at: [usize; 4], Record { recipe, found, trace }: Record) -> Self {
        // What a run claimed on its way counts only if its end was checked.
        let steps = trace.into_iter().filter_map(|(time, objective, _)| Some([time, found.objective.and(objective)?]));
        let (file, seconds, steps) = (recipe.file(), found.seconds.unwrap_or(0.0), steps.collect());
        Self { at, file, status: found.status, objective: found.objective, seconds, message: found.message, steps }
    }

    pub(crate) fn objective_at(&self, time: f64) -> Option<f64> {
        self.steps[..self.steps.partition_point(|step| step[0] <= time)].last().map(|step| step[1])
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub(crate) study: Study,
    /// In the order of the study's grid.
    pub(crate) entries: Vec<Entry>,
    /// By case.
    pub(crate) references: Vec<Reference>,
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then_some(sum / count)
}

impl Results {
    pub(crate) fn read(store: &Store, study: &Study, build: &str) -> Result<Self> {
        let entry = |at| Ok(store.record(&Recipe::new(study, at, build))?.map(|record| Entry::new(at, record)));
        let entries = study.grid().map(entry).filter_map(Result::transpose).collect::<Result<Vec<_>>>()?;
        let (sign, mut best) = (if study.maximize { -1.0 } else { 1.0 }, vec![f64::NAN; study.cases.len()]);
        for (case, objective) in entries.iter().filter_map(|it| Some((it.at[1], it.objective?))) {
            best[case] = sign * (sign * best[case]).min(sign * objective);
        }
        let references = study.cases.iter().zip(best).map(|(case, best)| {
            let reference = case.reference.unwrap_or(best);
            let scale = Some(case.scale.unwrap_or(reference).abs()).filter(|&it| it > 0.0).unwrap_or(1.0);
            Reference { value: reference, scale, sign, target: study.target }
        });
        Ok(Self { references: references.collect(), study: study.clone(), entries })
    }

    /// The runs whose positions start so.
    pub(crate) fn runs(&self, start: &[usize]) -> &[Entry] {
        let from = self.entries.partition_point(|it| it.at[..start.len()] < *start);
        &self.entries[from..self.entries.partition_point(|it| it.at[..start.len()] <= *start)]
    }

    /// A method's runs under a limit, case by case.
    pub(crate) fn by_case(&self, limit: usize, method: usize) -> impl Iterator<Item = &[Entry]> + Clone {
        (0..self.study.cases.len()).map(move |case| self.runs(&[limit, case, method]))
    }

    pub(crate) fn gap(&self, run: &Entry) -> Option<f64> {
        run.objective.map(|objective| self.references[run.at[1]].gap(objective))
    }

    pub(crate) fn primal_gap(&self, run: &Entry) -> f64 {
        self.references[run.at[1]].primal_gap(run.objective)
    }

    pub(crate) fn time_to_target(&self, run: &Entry) -> Option<f64> {
        let reference = self.references[run.at[1]];
        let first = run.steps.iter().find(|step| reference.reaches(Some(step[1])));
        first.filter(|_| reference.reaches(run.objective)).map(|step| step[0])
    }

    /// The time over which runs on a case are compared: the limit, or else that of the longest.
    pub(crate) fn horizon(&self, limit: usize, case: usize) -> f64 {
        let longest = || {
            self.runs(&[limit, case])
                .iter()
                .filter(|it| !it.status.is_failure())
                .map(|it| it.seconds)
                .fold(0.0, f64::max)
        };
        self.study.limits[limit].seconds.unwrap_or_else(longest).max(1e-9)
    }

    /// The mean primal gap over the horizon, in percent.
    pub(crate) fn primal_integral(&self, run: &Entry, horizon: f64) -> f64 {
        let (mut area, mut since, mut gap) = (0.0, 0.0, 1.0);
        for &[time, objective] in run.steps.iter().take_while(|step| step[0] < horizon) {
            area += gap * (time - since);
            (since, gap) = (time, self.references[run.at[1]].primal_gap(Some(objective)).max(0.0));
        }
        100.0 * (area + gap * (horizon - since)) / horizon
    }
}
