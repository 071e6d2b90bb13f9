//! Every problem's default method can be changed, watched, cancelled and resumed in the same way.

macro_rules! open_solver {
    ($name:ident, $($module:ident)::+, $instance:expr, $part:literal, $change:expr) => {
        mod $name {
            use std::sync::{Arc, Mutex};
            use std::time::Duration;

            use metaheur::accept::Always;
            use metaheur::{Budget, Cancel, Feed, Status, Stop};
            use $($module)::+::{Generator, Instance, Options, Solver, check, solve};

            fn instance() -> Instance {
                let generator: fn(Generator) -> Generator = $instance;
                generator(Generator::new()).generate(1).unwrap()
            }

            fn options() -> Options {
                Options::new().budget(Budget::new().iterations(4))
            }

            #[test]
            fn each_change_has_an_effect_and_repeats() {
                let run = |options: Options| {
                    let solved = solve(&instance(), &options.threads(2)).unwrap();
                    (solved.plan, solved.effort.statistics)
                };
                let usual = run(options().tuned(|it| it));
                let changed = || options().tuned($change);
                // Left alone, `vrp` takes the same steps in a faster form, which draws other numbers.
                assert_eq!(run(options()) == usual, stringify!($name) != "vrp");
                assert!(run(options().tuned(|it| it.acceptance(Always))) != usual);
                assert!(run(changed()) != usual && run(changed()) == run(changed()));
            }

            #[test]
            fn a_part_that_it_lacks_is_refused_by_name() {
                let error = solve(&instance(), &options().tuned(|it| it.without("Nothing"))).unwrap_err().to_string();
                assert!(error.contains("\"Nothing\"") && error.contains($part), "{error}");
            }

            #[test]
            fn the_feed_ends_with_the_result_and_does_not_sway_it() {
                let instance = instance();
                let seen = Arc::new(Mutex::new(Vec::new()));
                let list = Arc::clone(&seen);
                let feed = Feed::every(Duration::ZERO, move |it| list.lock().unwrap().push((it.cost, it.plan())));
                let solved = solve(&instance, &options().feed(feed)).unwrap();
                assert_eq!(solved.plan, solve(&instance, &options()).unwrap().plan);
                let seen = seen.lock().unwrap();
                assert!(seen.is_sorted_by(|a, b| a.0 > b.0));
                let last = seen.last().unwrap().1.as_ref().map(|plan| check(&instance, plan).objective());
                assert!(last.is_some() && last == solved.objective());
            }

            #[test]
            fn a_solver_is_cancelled_on_a_thread_and_resumed() {
                let cancel = Cancel::new();
                let token = cancel.clone();
                let options = Options::new().observer(move |it| {
                    if it.iterations >= 4 {
                        token.cancel();
                    }
                });
                let mut solver = Solver::new(instance(), options);
                let worker = std::thread::spawn(move || {
                    solver.run(Budget::new().until_cancelled(&cancel)).unwrap();
                    solver
                });
                let mut solver = worker.join().unwrap();
                let first = solver.solved().unwrap().clone();
                assert!(first.effort.stop == Stop::Cancelled || first.status == Status::Optimal);
                // With no iteration it can only have gone on from the first run's plan.
                assert!(first.objective().is_some());
                assert_eq!(solver.run(Budget::new().iterations(0)).unwrap().objective(), first.objective());
                assert!(solver.run(Budget::new().iterations(2)).unwrap().objective().is_some());
            }
        }
    };
}

open_solver!(nurse, metaheur_rostering::nurse, |it| it, "Exchanges", |it| it.reweigh("Exchanges", 2.0));
open_solver!(cohorts, metaheur_rostering::cohorts, |it| it, "Chains", |it| it.temperatures(0.0, 0.0));
open_solver!(technicians, metaheur_rostering::technicians, |it| it.jobs(40), "Teams", |it| it.batches(1, 7));
open_solver!(vrp, metaheur_routing::vrp, |it| it.customers(60), "Strings", |it| it.schedule(|runs| runs.length(2)));
open_solver!(fleet, metaheur_routing::fleet, |it| it.jobs(60), "Strings", |it| it.schedule(|runs| runs.length(2)));
open_solver!(windows, metaheur_routing::windows, |it| it.customers(20), "Strings", |it| it.without("JointStrings"));
open_solver!(homecare, metaheur_routing::homecare, |it| it.patients(40), "Radial", |it| it.without("Radial"));
open_solver!(patrol, metaheur_patrol, |it| it.customers(15), "Reorder", |it| it.reweigh("Reorder", 9.0));
open_solver!(cleaning, metaheur_cleaning, |it| it.rooms(40), "Trade", |it| it.without("Trade"));

#[test]
fn each_part_of_the_rotating_search_can_be_changed() {
    use metaheur::accept::Better;
    use metaheur::perturb::RandomMove;
    use metaheur::{Budget, Descent, Feed, Status};
    use metaheur_rostering::rotating::search::{BlockSwaps, Tuned};
    use metaheur_rostering::rotating::{Generator, Method, Options, Solver, solve};

    let instance = Generator::new().employees(40).generate(1).unwrap();
    // A descent that is this weak needs all its iterations, so that the other parts show.
    let weak = Options::new().budget(Budget::new().iterations(30));
    let weak = weak.tuned(|it| it.iterations(30).local_search(Descent::first(BlockSwaps::new(1))));
    let costs = |change: fn(Tuned) -> Tuned| {
        let (sender, costs) = std::sync::mpsc::channel();
        solve(&instance, &weak.clone().tuned(change).observer(move |it| sender.send(it.current).unwrap())).unwrap();
        costs.try_iter().collect::<Vec<_>>()
    };
    let usual = costs(|it| it);
    assert_eq!(usual.len(), 31);
    assert_ne!(costs(|it| it.acceptance(Better)), usual);
    assert_ne!(costs(|it| it.without("RandomSwaps")), usual);
    assert_ne!(costs(|it| it.perturbation("Block", RandomMove(BlockSwaps::new(5)))), usual);
    assert!(solve(&instance, &weak.clone().tuned(|it| it.without("Nothing"))).is_err());
    assert!(solve(&instance, &weak.method(Method::Published)).unwrap_err().to_string().contains("another is chosen"));

    let (sender, plans) = std::sync::mpsc::channel();
    let feed = Feed::every(std::time::Duration::ZERO, move |it| sender.send(it.plan()).unwrap());
    let mut solver = Solver::new(instance, Options::new().method(Method::Published).feed(feed));
    let solved = solver.run(Budget::new().iterations(5000)).unwrap();
    assert!(solved.status == Status::Optimal && plans.try_iter().last().unwrap() == solved.plan);
}

#[test]
fn a_budget_without_end_is_not_shared_out() {
    use metaheur::{Budget, Cancel};
    use metaheur_patrol as patrol;
    use metaheur_rostering::cohorts;
    use metaheur_routing::homecare;

    let endless = || Budget::new().until_cancelled(&Cancel::new());
    let errors = [
        cohorts::front(&cohorts::Generator::new().generate(1).unwrap(), &cohorts::Options::new().budget(endless()))
            .err(),
        homecare::front(&homecare::Generator::new().generate(1).unwrap(), &homecare::Options::new().budget(endless()))
            .err(),
        patrol::variants(&patrol::Generator::new().generate(1).unwrap(), &patrol::Options::new().budget(endless()), 2)
            .err(),
    ];
    assert!(errors.into_iter().all(|error| error.unwrap().to_string().contains("has no end")));
}
