//! The calls of an `Instance`, `Options` and `Solved`.

/// The builders that all problems' `Options` share, for one with the fields `method`, `initial`, `settings` and
/// `service`.
#[doc(hidden)]
#[macro_export]
macro_rules! common_options {
    ($method:ty, $plan:ty, $cost:ty) => {
        /// The defaults.
        pub fn new() -> Self {
            Self::default()
        }

        /// Sets the method.
        #[must_use]
        pub fn method(self, method: $method) -> Self {
            Self { method, ..self }
        }

        /// Starts from this plan, and returns none that is worse. Any part of it may change.
        #[must_use]
        pub fn initial(self, plan: $plan) -> Self {
            Self { initial: Some(plan), ..self }
        }

        /// Sets the budget, seed, threads and observer at once.
        #[must_use]
        pub fn settings(self, settings: metaheur::Settings<$cost>) -> Self {
            Self { settings, ..self }
        }

        /// Sets the limits. A budget with none gets the default time, unless it runs until it is cancelled.
        #[must_use]
        pub fn budget(self, budget: metaheur::Budget) -> Self {
            Self { settings: self.settings.budget(budget), ..self }
        }

        /// Sets the seed.
        #[must_use]
        pub fn seed(self, seed: u64) -> Self {
            Self { settings: self.settings.seed(seed), ..self }
        }

        /// Sets one of the method's parameters, which `Method::parameters` lists. Any other is an error of the solve.
        #[must_use]
        pub fn parameter(self, name: impl Into<String>, value: f64) -> Self {
            Self { settings: self.settings.parameter(name, value), ..self }
        }

        pub(crate) fn admit_parameters(&self) -> metaheur_files::Result<()> {
            if self.method != <$method>::Tuned && !self.service.changes.is_empty() {
                return Err(metaheur_files::Error::new(
                    "the tuned method is changed, but another is chosen",
                    "leave out one of the two calls",
                ));
            }
            Self::admit(self.settings.admit(self.method.parameters()))
        }

        pub(crate) fn admit(verdict: std::result::Result<(), metaheur::ParameterError>) -> metaheur_files::Result<()> {
            verdict.map_err(|it| metaheur_files::Error::new(it.cause, it.remedy))
        }

        /// Sets the number of threads.
        #[must_use]
        pub fn threads(self, threads: usize) -> Self {
            Self { settings: self.settings.threads(threads), ..self }
        }

        /// Calls `observer` after every iteration of every thread.
        #[must_use]
        pub fn observer(self, observer: impl Fn(&metaheur::Progress<$cost>) + Send + Sync + 'static) -> Self {
            Self { settings: self.settings.observer(observer), ..self }
        }
    };
}

/// For a `Solved` with the field `report`.
#[doc(hidden)]
#[macro_export]
macro_rules! common_outcome {
    ($objective:ty) => {
        /// The objective of the plan, if there is one and it is valid.
        pub fn objective(&self) -> Option<$objective> {
            self.report.as_ref().filter(|report| report.is_feasible()).map(|report| report.objective())
        }
    };
}

/// Lets serde treat an `Instance` as its `Problem`, which is validated when it is read.
#[doc(hidden)]
#[macro_export]
macro_rules! common_instance {
    ($instance:ty, $problem:ty) => {
        impl serde::Serialize for $instance {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                serde::Serialize::serialize(self.problem(), serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $instance {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                Self::new(<$problem as serde::Deserialize>::deserialize(deserializer)?)
                    .map_err(serde::de::Error::custom)
            }
        }
    };
}
