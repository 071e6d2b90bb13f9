//! The methods of a study by their mean ranks.

use maud::{Markup, html};
use metaheur_pages::{RankLine, section};

use crate::Table;
use crate::figures::{Results, mean};
use crate::statistics::{Ranking, friedman};
use crate::tables::{fixed, p_value};

/// The level of the critical difference.
const LEVEL: f64 = 0.05;

impl Results {
    /// Each method's mean primal gap: for each case, or for each seed if there is one case. Only seeds that all the methods
    /// have run count.
    pub(crate) fn blocks(&self, limit: usize, methods: &[usize]) -> Vec<Vec<f64>> {
        let of_seed = |case, seed| {
            let gap = |&method: &usize| Some(self.primal_gap(self.runs(&[limit, case, method, seed]).first()?));
            methods.iter().map(gap).collect::<Option<Vec<_>>>()
        };
        let of_case = |case| (0..self.study.seeds.len()).filter_map(|seed| of_seed(case, seed)).collect::<Vec<_>>();
        let means = |seeds: Vec<Vec<f64>>| (0..methods.len()).map(|at| mean(seeds.iter().map(|it| it[at]))).collect();
        match self.study.cases.len() {
            1 => of_case(0),
            cases => (0..cases).map(of_case).filter_map(means).collect(),
        }
    }

    fn ranking(&self, limit: usize) -> Option<Ranking> {
        let mut blocks = self.blocks(limit, &(0..self.study.methods.len()).collect::<Vec<_>>());
        // The noise of floats must not part ties.
        blocks.iter_mut().flatten().for_each(|gap| *gap = (*gap * 1e12).round());
        friedman(&blocks)
    }

    /// Each limit that has a ranking, by its name.
    fn rankings(&self) -> impl Iterator<Item = (String, Ranking)> {
        self.study.limits.iter().enumerate().filter_map(|(at, limit)| Some((limit.to_string(), self.ranking(at)?)))
    }

    pub(crate) fn ranks(&self) -> Table {
        let mut rows = Vec::new();
        for (limit, ranking) in self.rankings() {
            let critical = ranking.critical_difference(LEVEL);
            let test = [
                ranking.blocks.to_string(),
                fixed(Some(ranking.statistic), 3),
                p_value(ranking.p),
                fixed(Some(critical), 3),
            ];
            for (method, &rank) in self.study.methods.iter().zip(&ranking.ranks) {
                rows.push([&[limit.clone(), method.name.clone(), fixed(Some(rank), 3)][..], &test].concat());
            }
        }
        self.table("ranks", "limit, method, mean rank, blocks, chi-squared, p, critical difference", rows.into_iter())
    }

    pub(crate) fn post_hoc(&self) -> Table {
        let mut rows = Vec::new();
        for (limit, ranking) in self.rankings() {
            for pair in self.pairs() {
                let [method, against] = pair.map(|it| self.study.methods[it].name.clone());
                let lead = ranking.ranks[pair[1]] - ranking.ranks[pair[0]];
                rows.push(vec![limit.clone(), method, against, fixed(Some(lead), 3), p_value(ranking.nemenyi(lead))]);
            }
        }
        self.table("post-hoc", "limit, method, against, lead in rank, Nemenyi's p", rows.into_iter())
    }

    pub(crate) fn rank_plots(&self) -> Markup {
        let caption =
            "Further left is better. A bar joins methods that Nemenyi's test does not tell apart at the 5% level.";
        html! { @for (limit, ranking) in self.rankings() {
            @let names = self.study.methods.iter().map(|it| it.name.as_str());
            @let line = RankLine {
                ranks: names.zip(ranking.ranks.iter().copied()).collect(),
                critical: ranking.critical_difference(LEVEL),
            };
            (section(&format!("Critical difference, {limit}"), caption, html! { (line) }))
        } }
    }
}
