//! What `solve` and `reoptimize` have in common.

use std::path::Path;

use clap::{Args, ValueEnum};
use metaheur::Progress;
use metaheur_files::Result;
use metaheur_rostering::nurse::format::{self, PlanFormat};
use metaheur_rostering::nurse::search::Score;
use metaheur_rostering::nurse::{Instance, Method, Options, Solved};
use serde_json::Value;

use super::view::Shown;
use super::{show, summary};
use crate::call::Call;
use crate::flags::SearchFlags;
use crate::highs::with_highs;
use crate::reply::{Reply, merged};
use crate::session::{self, Answer};

#[derive(Args)]
pub(crate) struct Flags {
    #[command(flatten)]
    search: SearchFlags,
    /// How to search
    #[arg(long, value_enum, default_value_t = MethodFlag::Tuned)]
    method: MethodFlag,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodFlag {
    /// Ours, and the best that we have
    Tuned,
    /// Branch and price, for a proof (solve only)
    Exact,
    /// Meignan's iterated local search
    Published,
    /// The paper's descent by swaps of one day
    #[value(name = "1-swap")]
    OneSwap,
    /// The paper's descent by swaps of one to seven days
    #[value(name = "1-7-swap")]
    BlockSwap,
}

pub(super) struct Session {
    common: session::Session<PlanFormat>,
    method: Method,
}

impl Session {
    /// `path` is the ward's.
    pub(super) fn open(path: &Path, flags: Flags, call: &mut Call) -> Result<Self> {
        let method = match flags.method {
            MethodFlag::Tuned => Method::Tuned,
            MethodFlag::Exact => with_highs!("the exact method", Method::Exact)?,
            MethodFlag::Published => Method::Published,
            MethodFlag::OneSwap => Method::OneSwap,
            MethodFlag::BlockSwap => Method::BlockSwap,
        };
        Ok(Self {
            common: session::Session::open::<Shown>(path, flags.search, flags.method, PlanFormat::of_path, call)?,
            method,
        })
    }

    /// The progress bar lasts as long as the options do.
    pub(super) fn options(&self, instance: &Instance) -> Options {
        let settings = self.common.settings(instance.nurses() * instance.days(), describe, objective);
        Options::new().method(self.method).settings(settings).feed(self.common.feed(instance, format::write_plan_as))
    }

    /// `details` is what the command has to add, as JSON and as text.
    pub(super) fn reply(
        self,
        instance: &Instance,
        solved: &Solved,
        ranked: bool,
        details: (Value, String),
        call: &mut Call,
    ) -> Result<Reply> {
        let answer = Answer {
            status: solved.status,
            effort: &solved.effort,
            json: &|| merged([summary::solved(instance, solved), details.0.clone()]),
            text: &|| show::solved(instance, solved, &details.1, ranked),
        };
        let view = Shown::of(instance, &solved.plan, &solved.report);
        self.common.reply(answer, view, call, |kind| Some(format::write_plan_as(instance, solved.plan.as_ref()?, kind)))
    }
}

fn describe(progress: &Progress<Score>) -> String {
    let [hard, regulation, _, comfort, _] = progress.best.0;
    let broken = if hard > 0 { format!(", hard rules broken by {hard}") } else { String::new() };
    let gap = progress.bound.filter(|_| hard == 0).map_or(String::new(), |bound| {
        format!(
            ", at least {}, gap {:.1}%",
            bound[1],
            100.0 * (regulation - bound[1]) as f64 / regulation.max(1) as f64
        )
    });
    format!("best cost {}{broken}{gap}", regulation + comfort)
}

fn objective(score: Score) -> Option<f64> {
    let [hard, regulation, _, comfort, _] = score.0;
    (hard == 0).then(|| (regulation + comfort) as f64)
}
