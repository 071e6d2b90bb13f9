//! The calls for a program that changes a method or keeps it running.

/// For a module in which a problem's `Instance`, `Options`, `Plan`, `Score`, `Tuned` and `check` are in scope. It
/// defines the type of the options' field `service`.
#[doc(hidden)]
#[macro_export]
macro_rules! common_service {
    () => {
        type MethodChange = dyn for<'a> Fn(Tuned<'a>) -> Tuned<'a> + Send + Sync;

        #[derive(Clone, Default)]
        pub(crate) struct Service {
            pub(crate) changes: Vec<std::sync::Arc<MethodChange>>,
            pub(crate) feed: metaheur::Feed<Plan, Score>,
            /// Where a `Solver` has stopped. Unlike an initial plan, it is nothing to stay close to.
            pub(crate) resumed: Option<Plan>,
        }

        impl std::fmt::Debug for Service {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct("Service").field("changes", &self.changes.len()).finish_non_exhaustive()
            }
        }

        impl From<$crate::Request<Instance>> for Options {
            fn from(request: $crate::Request<Instance>) -> Self {
                let options = Self::new().method(request.method).settings(request.settings).feed(request.feed);
                Self { initial: request.initial, ..options }
            }
        }

        impl Options {
            /// Changes the tuned method. `change` is handed the method as it stands, whenever a search needs one. Naming a
            /// part that it lacks is an error of the solve.
            #[must_use]
            pub fn tuned(mut self, change: impl for<'a> Fn(Tuned<'a>) -> Tuned<'a> + Send + Sync + 'static) -> Self {
                self.service.changes.push(std::sync::Arc::new(change));
                self
            }

            /// Tells a callback of better plans while the search goes on.
            #[must_use]
            pub fn feed(mut self, feed: metaheur::Feed<Plan, Score>) -> Self {
                self.service.feed = feed;
                self
            }

            pub(crate) fn changed<'a>(&self, tuned: Tuned<'a>) -> Tuned<'a> {
                self.service.changes.iter().fold(tuned, |tuned, change| change(tuned))
            }

            /// Refuses changes that have mistakes. The method is built only if there are any.
            pub(crate) fn admit_changes<'a>(&self, tuned: impl FnOnce() -> Tuned<'a>) -> metaheur_files::Result<()> {
                if self.service.changes.is_empty() { Ok(()) } else { Self::admit(self.changed(tuned()).validate()) }
            }

            /// The plan that the search starts from.
            pub(crate) fn start(&self) -> Option<&Plan> {
                self.service.resumed.as_ref().or(self.initial.as_ref())
            }

            /// The options of a `Solver`'s next run, which has done some iterations and may have a plan.
            pub(crate) fn resuming(&self, budget: metaheur::Budget, iterations: u64, plan: Option<Plan>) -> Self {
                let mut options = self.clone();
                options.settings = options.settings.budget(budget).resuming(iterations);
                options.service.resumed = plan;
                options
            }

            /// Runs a search that feeds the callback.
            pub(crate) fn search<S, M>(
                &self,
                instance: &Instance,
                settings: &metaheur::Settings<Score>,
                target: Option<Score>,
                plan: impl Fn(&S) -> Plan + Sync,
                setup: impl Fn(&mut metaheur::Context) -> (S, M) + Sync,
            ) -> metaheur::Outcome<S>
            where
                S: metaheur::Solution<Cost = Score> + Send,
                M: metaheur::Strategy<S> + Send,
            {
                let checked = |solution: &S| Some(plan(solution)).filter(|plan| check(instance, plan).is_feasible());
                let mut outcome = self.service.feed.search(settings, target, checked, setup);
                // The solve then sees that the running cost disagrees with its check, which is an error.
                outcome.cost = outcome.claimed.unwrap_or(outcome.cost);
                outcome
            }
        }
    };
}

/// Defines the `Solver`, in a module where `Instance`, `Options`, `Solved` and `solve` are in scope.
#[doc(hidden)]
#[macro_export]
macro_rules! common_solver {
    () => {
        /// A solve that owns its instance, so that it can move to another thread, and that can go on where it stopped.
        /// Each [`run`](Self::run) has its own budget, as in `Solver::new(instance, options).run(budget)`.
        #[derive(Clone, Debug)]
        pub struct Solver {
            instance: Instance,
            options: Options,
            solved: Option<Solved>,
            iterations: u64,
        }

        impl Solver {
            /// A solver that has not run. Each run brings its own budget, in place of that in the options.
            pub fn new(instance: Instance, options: Options) -> Self {
                Self { instance, options, solved: None, iterations: 0 }
            }

            /// Searches within a budget, and returns the best of all its runs with this run's effort. It goes on from
            /// the best plan so far, and returns at once if that is optimal or there can be none.
            ///
            /// # Errors
            /// As a solve. The solver then stays as it was.
            pub fn run(&mut self, budget: metaheur::Budget) -> metaheur_files::Result<&Solved> {
                let is_settled =
                    |it: &&Solved| matches!(it.status, metaheur::Status::Optimal | metaheur::Status::Infeasible);
                let solved = match self.solved.as_ref().filter(is_settled) {
                    Some(settled) => settled.clone(),
                    None => solve(&self.instance, &self.resumed(budget))?,
                };
                self.iterations += solved.effort.iterations;
                Ok(self.solved.insert(solved))
            }

            fn resumed(&self, budget: metaheur::Budget) -> Options {
                let plan = self.solved.as_ref().and_then(|solved| solved.plan.clone());
                self.options.resuming(budget, self.iterations, plan)
            }

            /// What it solves.
            pub fn instance(&self) -> &Instance {
                &self.instance
            }

            /// The result of the last run.
            pub fn solved(&self) -> Option<&Solved> {
                self.solved.as_ref()
            }
        }
    };
}
