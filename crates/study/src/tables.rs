//! The tables of one study.

use metaheur_pages::number;

use crate::Table;
use crate::figures::{Entry, Results, mean};
use crate::run::Verdict;
use crate::statistics::{holm, wilcoxon};

pub(crate) fn fixed(value: Option<f64>, decimals: usize) -> String {
    let text = value.map(|value| format!("{value:.decimals$}")).unwrap_or_default();
    if text.parse() == Ok(0.0) { text.replace('-', "") } else { text }
}

fn plain(value: Option<f64>) -> String {
    value.filter(|value| value.is_finite()).map(number).unwrap_or_default()
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    Some((values.get(values.len() / 2)? + values[(values.len() - 1) / 2]) / 2.0)
}

/// The sample's standard deviation.
fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied()).filter(|_| values.len() > 1)?;
    Some((values.iter().map(|it| (it - centre).powi(2)).sum::<f64>() / (values.len() - 1) as f64).sqrt())
}

pub(crate) fn p_value(p: f64) -> String {
    if p < 1e-4 { format!("{p:.1e}") } else { format!("{p:.4}") }
}

impl Results {
    pub(crate) fn tables(&self) -> [Table; 8] {
        [
            self.summary(),
            self.instances(),
            self.means(),
            self.tests(),
            self.failures(),
            self.all_runs(),
            self.ranks(),
            self.post_hoc(),
        ]
    }

    pub(crate) fn table(&self, kind: &'static str, headings: &str, rows: impl Iterator<Item = Vec<String>>) -> Table {
        let headings = headings.split(", ").map(String::from).collect();
        Table { study: self.study.name.clone(), kind, headings, rows: rows.collect() }
    }

    /// Each limit with each method.
    fn entrants(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        (0..self.study.limits.len()).flat_map(|limit| (0..self.study.methods.len()).map(move |method| (limit, method)))
    }

    fn names(&self, (limit, method): (usize, usize)) -> [String; 2] {
        [self.study.limits[limit].to_string(), self.study.methods[method].name.clone()]
    }

    /// How many reached the target, the median time of those, and the mean primal integral.
    fn pace<'a>(&self, cases: impl Iterator<Item = &'a [Entry]> + Clone) -> [String; 3] {
        let times: Vec<_> = cases.clone().flatten().filter_map(|run| self.time_to_target(run)).collect();
        let integrals = cases.filter(|runs| !runs.is_empty()).flat_map(|runs| {
            let horizon = self.horizon(runs[0].at[0], runs[0].at[1]);
            runs.iter().map(move |run| self.primal_integral(run, horizon))
        });
        [times.len().to_string(), fixed(median(times), 3), fixed(mean(integrals), 3)]
    }

    fn summary(&self) -> Table {
        let row = |(limit, method)| {
            let cases = self.by_case(limit, method);
            let count = |test: fn(&Entry) -> bool| cases.clone().flatten().filter(|run| test(run)).count().to_string();
            let gaps = |runs: &[Entry]| runs.iter().filter_map(|run| self.gap(run)).collect::<Vec<_>>();
            let figures = [
                count(|_| true),
                count(|run| run.objective.is_some()),
                count(|run| matches!(run.status, Verdict::Optimal | Verdict::Infeasible)),
                fixed(mean(cases.clone().filter_map(|runs| mean(gaps(runs)))), 2),
                fixed(mean(cases.clone().filter_map(|runs| gaps(runs).into_iter().reduce(f64::min))), 2),
            ];
            let seconds = fixed(mean(cases.clone().flatten().map(|run| run.seconds)), 2);
            self.names((limit, method)).into_iter().chain(figures).chain(self.pace(cases)).chain([seconds]).collect()
        };
        let headings = "limit, method, runs, valid, proved, mean gap %, best gap %, at target, s to target, primal integral %, s a run";
        self.table("summary", headings, self.entrants().map(row))
    }

    fn instances(&self) -> Table {
        let row = |runs: &[Entry]| {
            let ([limit, case, method, _], objectives) =
                (runs[0].at, runs.iter().filter_map(|it| it.objective).collect::<Vec<_>>());
            let (reference, centre) = (self.references[case], mean(objectives.iter().copied()));
            let best = objectives.iter().copied().min_by(|a, b| (reference.sign * a).total_cmp(&(reference.sign * b)));
            let figures =
                [Some(objectives.len() as f64), Some(reference.value), best, centre, deviation(&objectives)].map(plain);
            let who = [self.study.cases[case].name.clone()].into_iter().chain(self.names((limit, method)));
            who.chain(figures)
                .chain([fixed(centre.map(|it| reference.gap(it)), 2)])
                .chain(self.pace([runs].into_iter()))
                .collect()
        };
        let headings = "instance, limit, method, valid, reference, best, mean, deviation, mean gap %, at target, s to target, primal integral %";
        self.table("instances", headings, self.entries.chunk_by(|a, b| a.at[..3] == b.at[..3]).map(row))
    }

    /// The mean objectives, with a column for each limit and method.
    fn means(&self) -> Table {
        let row = |(at, case): (usize, &crate::Case)| {
            let means = self
                .entrants()
                .map(|(limit, method)| mean(self.runs(&[limit, at, method]).iter().filter_map(|it| it.objective)));
            [case.name.clone()]
                .into_iter()
                .chain([Some(self.references[at].value)].into_iter().chain(means).map(plain))
                .collect()
        };
        let mut table = self.table("means", "instance, reference", self.study.cases.iter().enumerate().map(row));
        table
            .headings
            .extend(self.entrants().map(|it| self.names(it)).map(|[limit, method]| format!("{method}, {limit}")));
        table
    }

    /// The first method's mean primal gap less the second's, in each block.
    fn differences(&self, limit: usize, methods: [usize; 2]) -> Vec<f64> {
        // The noise of floats must not part ties.
        self.blocks(limit, &methods).into_iter().map(|gaps| ((gaps[0] - gaps[1]) * 1e12).round()).collect()
    }

    /// Each two methods.
    pub(crate) fn pairs(&self) -> Vec<[usize; 2]> {
        let methods = self.study.methods.len();
        (0..methods).flat_map(|a| (a + 1..methods).map(move |b| [a, b])).collect()
    }

    fn tests(&self) -> Table {
        let methods = &self.study.methods;
        let pairs = self.pairs();
        let rows = self.study.limits.iter().enumerate().flat_map(|(at, limit)| {
            let differences: Vec<_> = pairs.iter().map(|&pair| self.differences(at, pair)).collect();
            let tests: Vec<_> = differences.iter().map(|it| wilcoxon(it)).collect();
            let adjusted = holm(&tests.iter().map(|it| it.p).collect::<Vec<_>>());
            pairs.iter().zip(differences).zip(tests).zip(adjusted).map(
                move |(((pair, differences), test), adjusted)| {
                    let counts = [-1.0, 0.0, 1.0]
                        .map(|sign| differences.iter().filter(|it| it.clamp(-1.0, 1.0) == sign).count().to_string());
                    let names = [limit.to_string()].into_iter().chain(pair.map(|it| methods[it].name.clone()));
                    names.chain(counts).chain([number(test.statistic), p_value(test.p), p_value(adjusted)]).collect()
                },
            )
        });
        self.table("tests", "limit, method, against, better, equal, worse, W, p, Holm's p", rows)
    }

    fn run(&self, run: &Entry) -> Vec<String> {
        let ([limit, case, method, seed], status) = (run.at, format!("{:?}", run.status).to_lowercase());
        let who = [self.study.cases[case].name.clone()].into_iter().chain(self.names((limit, method)));
        who.chain([self.study.seeds[seed].to_string(), status]).collect()
    }

    fn failures(&self) -> Table {
        let failed = self.entries.iter().filter(|run| run.status.is_failure());
        let rows = failed.map(|run| [self.run(run), vec![run.message.clone()]].concat());
        self.table("failures", "instance, limit, method, seed, status, message", rows)
    }

    fn all_runs(&self) -> Table {
        let row = |run: &Entry| {
            let exact = [run.objective, self.gap(run)].map(|it| it.map(|it| it.to_string()).unwrap_or_default());
            let times = [self.time_to_target(run), Some(run.seconds)].map(|it| fixed(it, 4));
            self.run(run).into_iter().chain(exact).chain(times).chain([run.file.clone()]).collect()
        };
        self.table(
            "runs",
            "instance, limit, method, seed, status, objective, gap %, s to target, s a run, file",
            self.entries.iter().map(row),
        )
    }
}
