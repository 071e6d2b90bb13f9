//! What differs between the builds with and without HiGHS, which the feature `milp` adds.
//!
//! Both builds take the same flags, so that a method that is missing can say how to get it.

use metaheur_files::{Error, Result};
use metaheur_problem::NamedMethod;

fn lacking(what: &str) -> Error {
    let remedy = "install CMake, a C++ compiler and libclang, and run `cargo install --locked --path crates/cli` in \
                  metaheur's source";
    Error::new(format!("{what} needs the solver HiGHS, and this metaheur is built without it"), remedy)
}

/// Refuses a flag in the build without HiGHS.
pub(crate) fn require(what: &str) -> Result<()> {
    if cfg!(feature = "milp") { Ok(()) } else { Err(lacking(what)) }
}

/// The method, if this build has it.
pub(crate) fn method<M>(named: NamedMethod<M>) -> Result<M> {
    named.method.ok_or_else(|| lacking(&format!("the {} method", named.name)))
}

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
