//! The readers and writers that are the same for every problem.

/// Defines them for a problem's name and version, and its types. The instance has `new` and `problem`.
#[doc(hidden)]
#[macro_export]
macro_rules! json_files {
    ($name:literal, $version:literal, $problem:ty, $instance:ty, $plan:ty) => {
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

        /// Writes a problem.
        pub fn write_instance(instance: &$instance) -> String {
            JSON.write(instance.problem())
        }

        /// The JSON Schema of a problem.
        pub fn schema() -> String {
            JSON.schema::<$problem>()
        }

        /// Reads a plan from a file.
        ///
        /// # Errors
        /// If the file cannot be read or does not have a plan's form.
        pub fn read_plan(path: impl AsRef<std::path::Path>) -> $crate::Result<$plan> {
            $crate::text::read(path.as_ref(), parse_plan)
        }

        /// Reads a plan from text.
        ///
        /// # Errors
        /// As [`read_plan`].
        pub fn parse_plan(text: &str) -> $crate::Result<$plan> {
            JSON.read(text, Ok)
        }

        /// Writes a plan.
        pub fn write_plan(plan: &$plan) -> String {
            JSON.write(plan)
        }
    };
}
