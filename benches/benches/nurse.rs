//! Nurse rostering on a generated ward of the size of INRC-2010's long ones.

use std::hint::black_box;

use criterion::Criterion;
use metaheur::{Budget, Neighborhood, Rng, Sample, Solution};
use metaheur_rostering::nurse::search::{BlockSwaps, Model, Roster};
use metaheur_rostering::nurse::{Generator, Options, check, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().configure_from_args();
    let (instance, options) =
        (Generator::new().nurses(50).generate(1)?, Options::new().budget(Budget::new().iterations(20)));
    let (model, plan) = (Model::new(&instance), solve(&instance, &options)?.plan.ok_or("no roster")?);
    let (roster, swaps, mut rng) = (Roster::new(&model, &plan)?, BlockSwaps::new(1..=7), Rng::new(1));
    // Too many for the branch predictor to learn.
    let drawn: Vec<_> = std::iter::repeat_with(|| swaps.sample(&roster, &mut rng)).flatten().take(1 << 16).collect();
    let mut moves = drawn.iter().copied().cycle();

    let mut group = criterion.benchmark_group("nurse");
    group.bench_function("swap delta", |b| b.iter(|| moves.next().map(|swap| swaps.delta(&roster, swap))));
    group.bench_function("swap delta within 0.5", |b| {
        b.iter(|| moves.next().map(|swap| swaps.delta_within(&roster, swap, 0.5)))
    });
    group.bench_function("evaluate", |b| b.iter(|| black_box(&roster).evaluate()));
    group.bench_function("check", |b| b.iter(|| check(&instance, black_box(&plan))));
    group.finish();
    criterion.final_summary();
    Ok(())
}
