//! One program runs on every problem.

macro_rules! same_calls {
    ($name:ident, $($module:ident)::+, $generator:expr) => {
        #[test]
        fn $name() -> Result<(), Box<dyn std::error::Error>> {
            use metaheur::{Budget, Status};
            use $($module)::+::{Generator, Instance, Method, Options, Plan, Problem, Report, Solved, check, format, solve};

            let problem: Problem = $generator.generate(1)?.problem().clone();
            let instance = format::parse_instance(&format::write_instance(&Instance::new(problem)?))?;
            let options = Options::new().method(Method::Tuned).seed(1).threads(1).budget(Budget::new().iterations(20));
            let solved: Solved = solve(&instance, &options)?;
            assert!(matches!(solved.status, Status::Feasible | Status::Optimal) && solved.conflicts.is_empty());

            let text = format::write_plan(&instance, solved.plan.as_ref().ok_or("no plan")?)?;
            let plan: Plan = format::parse_plan(&instance, &text)?;
            let report: Report = check(&instance, &plan);
            assert!(report.is_feasible() && solved.objective() == Some(report.objective()));
            assert!(solve(&instance, &options.initial(plan))?.objective().is_some());
            Ok(())
        }
    };
}

same_calls!(nurse, metaheur_rostering::nurse, Generator::new());
same_calls!(rotating, metaheur_rostering::rotating, Generator::new());
same_calls!(cohorts, metaheur_rostering::cohorts, Generator::new());
same_calls!(technicians, metaheur_rostering::technicians, Generator::new().jobs(20));
same_calls!(vrp, metaheur_routing::vrp, Generator::new().customers(20));
same_calls!(fleet, metaheur_routing::fleet, Generator::new().jobs(20));
same_calls!(windows, metaheur_routing::windows, Generator::new().customers(10));
same_calls!(homecare, metaheur_routing::homecare, Generator::new().patients(20));
same_calls!(patrol, metaheur_patrol, Generator::new().customers(5));
same_calls!(cleaning, metaheur_cleaning, Generator::new().rooms(20));
