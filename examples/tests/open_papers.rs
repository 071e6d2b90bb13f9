//! Every paper's method can be taken apart in the same way.

macro_rules! open_paper {
    ($name:ident, $($module:ident)::+, $instance:expr, $iterations:literal, [$($change:expr),*]) => {
        mod $name {
            use metaheur::{Budget, Context};
            use $($module)::+::published::Published;
            use $($module)::+::{Generator, Instance, Method, Options, solve};

            fn instance() -> Instance {
                let generator: fn(Generator) -> Generator = $instance;
                generator(Generator::new()).generate(1).unwrap()
            }

            fn options() -> Options {
                Options::new().method(Method::Published).budget(Budget::new().iterations($iterations))
            }

            /// All that a run shows of its course.
            fn course(options: Options) -> String {
                let (sender, costs) = std::sync::mpsc::channel();
                let solved = solve(&instance(), &options.observer(move |it| sender.send(it.current).unwrap())).unwrap();
                format!("{:?} {:?} {:?}", solved.plan, solved.effort.statistics, costs.try_iter().collect::<Vec<_>>())
            }

            #[test]
            fn each_change_has_an_effect_and_repeats() {
                let usual = course(options());
                assert!(course(options().method(Method::Tuned).published(|it| it)) == usual);
                let changes: &[fn(Published) -> Published] = &[$($change),*];
                for (number, &change) in changes.iter().enumerate() {
                    assert!(course(options().published(change)) != usual, "change {number}");
                }
            }

            #[test]
            fn a_neighbourhood_of_the_users_is_searched() {
                let (sender, calls) = std::sync::mpsc::channel();
                let options = options().published(move |method| {
                    let sender = sender.clone();
                    method.neighborhood("Own", move |_: &mut _, _: &mut Context| sender.send(()).is_err())
                });
                solve(&instance(), &options).unwrap();
                assert!(calls.try_iter().count() > 0);
            }

            #[test]
            fn a_mistake_is_refused() {
                let error = |options| solve(&instance(), &options).unwrap_err().to_string();
                assert!(error(options().published(|it| it.without("Nothing"))).contains("\"Nothing\""));
                assert!(error(options().published(|it| it).method(Method::Tuned)).contains("another is chosen"));
            }
        }
    };
}

open_paper!(
    nurse,
    metaheur_rostering::nurse,
    |it| it,
    6,
    [
        |it| it.without("Swap2"),
        |it| it.without("RandomRotations"),
        |it| it.acceptance(metaheur::accept::Always),
        |it| it.order(metaheur::Order::Random)
    ]
);
open_paper!(
    rotating,
    metaheur_rostering::rotating,
    |it| it.employees(30),
    6,
    [|it| it.without("MinConflicts"), |it| it.without("MinConflicts").without("RandomSwaps")]
);
open_paper!(
    technicians,
    metaheur_rostering::technicians,
    |it| it.jobs(60),
    30,
    [
        |it| it.without("CriticalPath"),
        |it| it.without("Packing"),
        |it| it.without("GreedyPasses"),
        |it| it.acceptance(metaheur::accept::Always)
    ]
);
open_paper!(
    windows,
    metaheur_routing::windows,
    |it| it.customers(14),
    1,
    [
        |it| it.without("Relocate").without("Cross"),
        |it| it.without("RandomMoves"),
        |it| it.construction(|mut tours, _: &mut Context| {
            tours.unrouted().collect::<Vec<_>>().into_iter().for_each(|customer| _ = tours.add_route(&[customer]));
            tours
        })
    ]
);
open_paper!(
    homecare,
    metaheur_routing::homecare,
    |it| it.patients(40),
    6,
    [|it| it.without("BusiestNurse"), |it| it.without("Reinsertion"), |it| it.acceptance(metaheur::accept::Better)]
);
open_paper!(
    patrol,
    metaheur_patrol,
    |it| it.customers(15),
    30,
    [|it| it.without("TwoOpt"), |it| it.without("SwapPeriod"), |it| it.acceptance(metaheur::accept::Always)]
);
open_paper!(
    cleaning,
    metaheur_cleaning,
    |it| it.rooms(60),
    2,
    [|it| it.without("Relocate"), |it| it.without("TwoOpt"), |it| it.order(metaheur::Order::Fixed)]
);
