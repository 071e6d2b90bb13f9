//! Signs that a problem is not what was meant.

use metaheur_files::Warning;

use super::instance::Instance;
use super::legs::Legs;
use super::problem::{Metric, Rounding, Travel};
use crate::travel::{degrees, look_like_degrees, too_fast};

/// Rounding matters where its step is more than this share of the mean way out.
const COARSE: f64 = 0.1;

impl Instance {
    /// Says so if there is nothing to plan, if coordinates, speed or rounding seem not to be what was meant, or if a job needs
    /// a skill that no vehicle has.
    pub fn warnings(&self) -> Vec<Warning> {
        let problem = self.problem();
        let legs = self.legs(0);
        let empty = problem.jobs.is_empty().then(|| Warning::nothing_to_plan("there is no job"));
        let is_plane = legs.follows_points() && !self.points.is_globe && legs.travel.metric != Metric::Geo;
        let globe =
            (is_plane && look_like_degrees(&self.points.points)).then(|| degrees("call them `lat` and `lon`, in JSON"));
        let speed = legs.travel.speed.filter(|_| self.points.is_globe && problem.clock && legs.follows_points());
        [empty, globe, speed.and_then(too_fast), self.coarse_rounding(), self.unknown_skill(), self.unknown_class()]
            .into_iter()
            .flatten()
            .chain(self.doubts.iter().cloned())
            .collect()
    }

    fn coarse_rounding(&self) -> Option<Warning> {
        let legs = Some(self.legs(0)).filter(|legs| legs.follows_points())?;
        let step = match legs.travel.rounding {
            Rounding::Dimacs => 0.1,
            Rounding::Nearest => 1.0,
            _ => return None,
        };
        let start = self.vehicles.first()?.start?;
        let exact = Legs { travel: &Travel { rounding: Rounding::Exact, ..legs.travel.clone() }, ..legs };
        let ways_out = || self.jobs.iter().map(|job| [legs, exact].map(|it| it.distance(start, job.location)));
        let mean = ways_out().map(|[_, exact]| exact).sum::<f64>() / self.jobs.len() as f64;
        let is_changed = ways_out().any(|[rounded, exact]| (rounded - exact).abs() > 1e-9);
        let cause =
            format!("legs are rounded to steps of {step}, and the mean one from the start is only {mean:.2} long");
        (is_changed && step > COARSE * mean).then(|| Warning::new(cause, "choose the rounding with --round exact"))
    }

    fn unknown_class(&self) -> Option<Warning> {
        self.problem().jobs.iter().find_map(|job| {
            let mut named = job.service_by_class.keys().chain(job.setup_by_class.keys());
            let class = metaheur_files::quoted(named.find(|class| self.classes.binary_search(class).is_err())?);
            Some(Warning::new(format!("{} has times for {class}, which no vehicle is", job.id), "check its spelling"))
        })
    }

    fn unknown_skill(&self) -> Option<Warning> {
        let known: std::collections::BTreeSet<_> = self.vehicles.iter().flat_map(|vehicle| &vehicle.skills).collect();
        self.problem().jobs.iter().zip(&self.jobs).find_map(|(job, links)| {
            let skill = metaheur_files::quoted(links.skills.iter().find(|skill| !known.contains(skill))?);
            Some(Warning::new(format!("job {} needs {skill}, which no vehicle has", job.id), "check its spelling"))
        })
    }
}
