//! The readers and writers that are the same for every problem.

/// Defines them for a problem's name and version, and its types. The instance has `new` and `problem`. Where problems have
/// a newer version than plans, `needs` gives the oldest that holds one.
#[doc(hidden)]
#[macro_export]
macro_rules! json_files {
    ($name:literal, $version:literal, $problem:ty, $instance:ty, $plan:ty) => {
        $crate::json_files!($name, $version, $problem, $instance, $plan, needs = |_| $version);
    };
    ($name:literal, $version:literal, $problem:ty, $instance:ty, $plan:ty, needs = $needs:expr) => {
        const JSON: $crate::json::Format = $crate::json::Format::new($name, $version);

        /// Reads a problem from a file.
        ///
        /// # Errors
        /// If the file cannot be read or is no valid problem. The error gives file, line, cause and remedy.
        pub fn read_instance(path: impl AsRef<std::path::Path>) -> $crate::Result<$instance> {
            $crate::text::read(path.as_ref(), parse_instance)
        }

        /// Reads a problem from text.
        ///
        /// # Errors
        /// As [`read_instance`].
        pub fn parse_instance(text: &str) -> $crate::Result<$instance> {
            JSON.read(text, <$instance>::new)
        }

        /// Writes a problem as JSON.
        pub fn write_instance(instance: &$instance) -> String {
            let needs: fn(&$problem) -> u32 = $needs;
            $crate::json::Format::new($name, needs(instance.problem())).write(instance.problem())
        }

        /// Reads a plan from a file. It may be for an earlier state of the instance: `check` tells what does not fit.
        ///
        /// # Errors
        /// If the file cannot be read or does not have a plan's form.
        pub fn read_plan(instance: &$instance, path: impl AsRef<std::path::Path>) -> $crate::Result<$plan> {
            $crate::text::read(path.as_ref(), |text| parse_plan(instance, text))
        }

        /// Reads a plan from text.
        ///
        /// # Errors
        /// As [`read_plan`].
        pub fn parse_plan(_instance: &$instance, text: &str) -> $crate::Result<$plan> {
            JSON.read(text, Ok)
        }

        /// Writes a plan as JSON.
        ///
        /// # Errors
        /// None: this format holds any plan. The call is the same for every problem.
        pub fn write_plan(_instance: &$instance, plan: &$plan) -> $crate::Result<String> {
            Ok($crate::json::Format::new($name, 1).write(plan))
        }

        $crate::json_schemas!(JSON, $problem, $plan);
    };
}

/// Defines the schemas of a format, for the types that its files are read as.
#[doc(hidden)]
#[macro_export]
macro_rules! json_schemas {
    ($format:expr, $problem:ty, $plan:ty) => {
        /// The JSON Schema of a problem's file.
        pub fn instance_schema() -> String {
            $format.schema::<$problem>()
        }

        /// The JSON Schema of a plan's file.
        pub fn plan_schema() -> String {
            $format.schema::<$plan>()
        }
    };
}
