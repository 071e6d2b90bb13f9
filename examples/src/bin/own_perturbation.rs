//! A new perturbation for vehicle routing beside ours, in the same search and on generated instances.
//!
//! `cargo run --release --bin own_perturbation [FOLDER [SECONDS]]` keeps its results in the folder.

use std::time::Duration;

use metaheur::accept::LateAcceptance;
use metaheur::{Context, Ils, Perturbation};
use metaheur_routing::vrp::search::{Model, Routes, RuinStrings, Score};
use metaheur_routing::vrp::{Generator, Instance, check, format};
use metaheur_study::{Case, Found, Limit, Report, Run, Runner, Study};

/// Takes out the customers nearest to a random one, whatever their routes, and puts them back.
struct RuinCircle<'a> {
    instance: &'a Instance,
    model: &'a Model<'a>,
}

impl<'a> Perturbation<Routes<'a>> for RuinCircle<'a> {
    fn perturb(&mut self, routes: &mut Routes<'a>, cx: &mut Context) {
        let (count, size) = (self.instance.customers(), cx.rng().between(5, 20));
        let (centre, mut near) = (cx.rng().between(1, count), Vec::from_iter(1..=count));
        near.sort_by_cached_key(|&customer| (1000.0 * self.instance.leg(centre, customer)) as i64);
        near.truncate(size);
        // Going through a plan is slow, and the shortest way to try an idea.
        let mut plan = self.model.plan(routes);
        plan.routes.iter_mut().for_each(|route| route.retain(|customer| !near.contains(customer)));
        *routes = self.model.near(&plan, cx.rng());
    }
}

fn search<'a, P>(run: &Run, instance: &Instance, model: &'a Model<'a>, perturbation: impl Fn() -> P + Sync) -> Found
where
    P: Perturbation<Routes<'a>> + Send,
{
    // A score counts the customers that have no place, and then the distance.
    let scale = model.scale();
    let settings = run.settings(move |score: Score| (score[0] == 0).then(|| score[1] as f64 / scale));
    let outcome =
        settings.search(None, |cx| (model.savings(cx.rng()), Ils::new((), perturbation(), LateAcceptance::new(200))));
    let plan = model.plan(&outcome.best);
    let report = check(instance, &plan);
    let text = format::write_plan(instance, &plan).unwrap_or_default();
    Found::new(report.is_feasible().then(|| report.objective())).plan(text)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let folder = arguments.next().unwrap_or("perturbation-results".into());
    let time = Duration::try_from_secs_f64(arguments.next().map_or(Ok(0.5), |it| it.parse())?)?;
    let study = Study::new("perturbations")
        .cases((1..=8).map(|seed| Case::new(seed.to_string())))
        .methods(["strings", "circle"])
        .seeds(1..=2)
        .limits([Limit::time(time)]);
    Runner::new(&folder).run(&[study], |run| {
        let instance = &Generator::new().generate(run.case().name().parse().unwrap_or(0))?;
        let model = &Model::new(instance);
        Ok(match run.method().name() {
            "strings" => search(run, instance, model, RuinStrings::new),
            _ => search(run, instance, model, || RuinCircle { instance, model }),
        })
    })?;
    print!("{}", Report::open(&folder)?.markdown());
    Ok(())
}
