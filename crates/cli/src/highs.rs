//! What differs between the builds with and without HiGHS, which the feature `milp` adds.
//!
//! Both builds take the same flags, so that a method that is missing can say how to get it.

/// `Ok` with the value in a build with HiGHS. In the other the value is not compiled, and the error says that `$what`
/// needs HiGHS.
#[cfg(feature = "milp")]
macro_rules! with_highs {
    ($what:expr, $value:expr) => {
        metaheur_files::Result::Ok($value)
    };
}

#[cfg(not(feature = "milp"))]
macro_rules! with_highs {
    ($what:expr, $value:expr) => {
        metaheur_files::Result::Err(metaheur_files::Error::new(
            format!("{} needs the solver HiGHS, and this metaheur is built without it", $what),
            "install CMake, a C++ compiler and libclang, and run `cargo install --locked --path crates/cli` in \
             metaheur's source",
        ))
    };
}

pub(crate) use with_highs;

/// What `--version` prints after the command's name.
pub(crate) fn version() -> &'static str {
    static VERSION: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    VERSION.get_or_init(|| format!("{} ({})", env!("CARGO_PKG_VERSION"), build()))
}

#[cfg(feature = "milp")]
fn build() -> String {
    format!("with HiGHS {}", metaheur_milp::highs_version())
}

#[cfg(not(feature = "milp"))]
fn build() -> String {
    "without HiGHS".to_owned()
}
