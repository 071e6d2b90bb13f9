//! The routing engine's first plan and its step, on generated problems.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use metaheur::{Budget, Context, Perturbation, Rng};
use metaheur_routing::vrp::Generator;
use metaheur_routing::vrp::search::{Model, RuinStrings};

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

criterion_group!(benches, engine);
criterion_main!(benches);
