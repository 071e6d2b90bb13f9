//! The routing engine's first plan, its step and its operators alone, on generated problems.

use std::hint::black_box;
use std::time::Instant;

use criterion::{Criterion, criterion_group, criterion_main};
use metaheur::lns::Limit;
use metaheur::{Budget, Context, Destroy, Perturbation, Repair, Reversible, Rng};
use metaheur_routing::vrp::Generator;
use metaheur_routing::vrp::search::{Cheapest, Model, RuinStrings, Strings};

fn engine(criterion: &mut Criterion) {
    for customers in [100, 1000, 10_000] {
        let instance = Generator::new().customers(customers).generate(1).expect("the size is within the limits");
        let mut group = criterion.benchmark_group(format!("vrp of {customers}"));
        group.sample_size(10).bench_function("first plan", |bencher| {
            bencher.iter(|| drop(black_box(Model::new(&instance).savings(&mut Rng::new(1)))));
        });
        let (model, cx, mut step) = (Model::new(&instance), &mut Context::new(1, Budget::new()), RuinStrings::new());
        let mut routes = model.savings(cx.rng());
        group.bench_function("ruin and recreate", |bencher| bencher.iter(|| step.perturb(&mut routes, cx)));
    }
}

/// The clock runs only while one of them works. Each step is rolled back, so all start from the same routes.
fn operators(criterion: &mut Criterion) {
    let instance = Generator::new().customers(1000).generate(1).expect("the size is within the limits");
    let model = Model::new(&instance);
    let cx = &mut Context::new(1, Budget::new());
    let mut routes = model.savings(cx.rng());
    let mut strings = Strings::new();
    let mut cheapest = Cheapest::new();
    for (timed, name) in ["Strings", "Cheapest"].into_iter().enumerate() {
        let mut step = || {
            let began = Instant::now();
            strings.destroy(&mut routes, cx);
            let destroyed = Instant::now();
            let _ = cheapest.repair(&mut routes, Limit::none(), cx);
            let times = [destroyed - began, destroyed.elapsed()];
            routes.rollback();
            times[timed]
        };
        let name = format!("vrp operators/{name}");
        criterion.bench_function(&name, |bencher| bencher.iter_custom(|steps| (0..steps).map(|_| step()).sum()));
    }
}

criterion_group!(benches, engine, operators);
criterion_main!(benches);
