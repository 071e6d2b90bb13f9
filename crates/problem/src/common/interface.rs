//! The items of [`Problem`](crate::Problem) that only pass on to a problem's free functions.

/// For a module whose parent has a problem's types and functions.
#[doc(hidden)]
#[macro_export]
macro_rules! common_calls {
    () => {
        type Plan = super::Plan;
        type Report = super::Report;
        type Cost = super::search::Score;
        type Method = super::Method;

        fn parameters(method: Self::Method) -> &'static [metaheur::Parameter] {
            method.parameters()
        }

        fn read(path: &std::path::Path) -> metaheur_files::Result<Self> {
            super::format::read_instance(path)
        }

        fn warnings(&self) -> Vec<metaheur_files::Warning> {
            super::Instance::warnings(self)
        }

        fn read_plan(&self, path: &std::path::Path) -> metaheur_files::Result<Self::Plan> {
            super::format::read_plan(self, path)
        }

        fn check(&self, plan: &Self::Plan) -> Self::Report {
            super::check(self, plan)
        }

        fn solve(&self, request: $crate::Request<Self>) -> metaheur_files::Result<$crate::Answer<Self>> {
            super::solve(self, &request.into()).map(Into::into)
        }
    };
}

/// For a problem whose instances are written as JSON alone. With `plans`, so are its plans.
#[doc(hidden)]
#[macro_export]
macro_rules! json_calls {
    () => {
        const SCHEMAS: &'static [$crate::Schema] = &[
            $crate::Schema::new("instance", super::format::instance_schema),
            $crate::Schema::new("plan", super::format::plan_schema),
        ];

        fn write(&self, path: &std::path::Path) -> metaheur_files::Result<String> {
            metaheur_files::by_extension(path, &[("json", ())])?;
            Ok(super::format::write_instance(self))
        }
    };
    (plans) => {
        $crate::json_calls!();

        fn write_plan(&self, plan: &Self::Plan, _: &std::path::Path) -> metaheur_files::Result<String> {
            super::format::write_plan(self, plan)
        }
    };
}

/// Makes an `Answer` of a `Solved`, whose bound the closure gives. With an objective's type, it also makes a `Verdict` of
/// a `Report` that has the field `violations`.
#[doc(hidden)]
#[macro_export]
macro_rules! common_results {
    (bound = $bound:expr) => {
        impl From<super::Solved> for $crate::Answer<super::Instance> {
            fn from(solved: super::Solved) -> Self {
                let bound_of: fn(&super::Solved) -> _ = $bound;
                let bound = bound_of(&solved);
                let mut answer = Self::new(solved.status, solved.effort);
                answer.plan = solved.plan;
                answer.report = solved.report;
                answer.bound = bound;
                answer.conflicts = solved.conflicts.into_iter().map(Into::into).collect();
                answer
            }
        }
    };
    (objective = $objective:ty, bound = $bound:expr) => {
        $crate::common_results!(bound = $bound);

        impl $crate::Verdict for super::Report {
            type Objective = $objective;

            fn objective(&self) -> $objective {
                super::Report::objective(self)
            }

            fn violations(&self) -> std::borrow::Cow<'_, [metaheur::Violation]> {
                self.violations.as_slice().into()
            }
        }
    };
}

/// `Some` method in a crate that is built with its feature `milp`. Without, the method is not compiled.
#[doc(hidden)]
#[macro_export]
macro_rules! with_milp {
    ($method:expr) => {{
        #[cfg(feature = "milp")]
        let method = Some($method);
        #[cfg(not(feature = "milp"))]
        let method = None;
        method
    }};
}
