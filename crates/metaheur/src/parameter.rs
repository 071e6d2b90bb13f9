//! Numbers of a method that can be set by name, for experiments and tuners.

use std::fmt::{self, Display};
use std::sync::Arc;

/// A number of a method, with its default and range. A search reads it with [`Context::value`](crate::Context::value).
///
/// ```
/// use metaheur::{Parameter, Settings};
///
/// const KICKS: Parameter = Parameter::whole("kicks", 3, [1, 20], "Random moves in a perturbation");
/// let settings = Settings::<i64>::new().parameter("kicks", 5.0);
/// settings.admit(&[KICKS])?;
/// assert_eq!(settings.context().value(KICKS), 5.0);
/// assert!(settings.parameter("kicks", 2.5).admit(&[KICKS]).is_err());
/// # Ok::<(), metaheur::ParameterError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// What it is set by.
    pub name: &'static str,
    /// What it does.
    pub about: &'static str,
    /// Its value unless it is set.
    pub default: f64,
    /// The least and the greatest value.
    pub range: [f64; 2],
    /// Whether it takes whole numbers only.
    pub is_whole: bool,
    /// Whether a tuner should draw it on a logarithmic scale.
    pub is_scale: bool,
}

impl Parameter {
    /// Every annealing run of the core reads this.
    pub const HEAT: Self =
        Self::scale("heat", 1.0, [0.05, 20.0], "A factor on the first temperature of each annealing run");
    /// Every annealing run of the core reads this.
    pub const COLD: Self =
        Self::scale("cold", 1.0, [0.05, 20.0], "A factor on the last temperature of each annealing run");
    /// [`Restarts`](crate::Restarts) read this.
    pub const LENGTH: Self = Self::scale("length", 1.0, [0.01, 20.0], "A factor on the steps of each annealing run");

    /// Any number in a range.
    pub const fn real(name: &'static str, default: f64, range: [f64; 2], about: &'static str) -> Self {
        Self { name, about, default, range, is_whole: false, is_scale: false }
    }

    /// A positive number of which the ratio to another matters, and not the difference.
    pub const fn scale(name: &'static str, default: f64, range: [f64; 2], about: &'static str) -> Self {
        Self { is_scale: true, ..Self::real(name, default, range, about) }
    }

    /// A whole number.
    pub const fn whole(name: &'static str, default: u32, [least, most]: [u32; 2], about: &'static str) -> Self {
        Self { is_whole: true, ..Self::real(name, default as f64, [least as f64, most as f64], about) }
    }
}

/// A parameter or a part that the method lacks, or a value outside its range.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParameterError {
    /// What is wrong.
    pub cause: String,
    /// What to do.
    pub remedy: String,
}

impl Display for ParameterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.cause, self.remedy)
    }
}

impl std::error::Error for ParameterError {}

/// What the settings hand down to every context.
#[derive(Clone, Debug, Default)]
pub(crate) struct Values {
    /// The parameters that are set.
    parameters: Arc<Vec<(String, f64)>>,
    pub(crate) earlier_iterations: u64,
}

impl Values {
    pub(crate) fn set(&mut self, name: String, value: f64) {
        let values = Arc::make_mut(&mut self.parameters);
        values.retain(|other| other.0 != name);
        values.push((name, value));
    }

    #[inline]
    pub(crate) fn get(&self, parameter: Parameter) -> f64 {
        self.parameters.iter().find(|it| it.0 == parameter.name).map_or(parameter.default, |it| it.1)
    }

    pub(crate) fn admit(&self, known: &[Parameter]) -> Result<(), ParameterError> {
        self.parameters.iter().try_for_each(|(name, value)| {
            let (cause, remedy) = match known.iter().find(|it| it.name == name) {
                None if known.is_empty() => ("the method has no parameters".into(), format!("leave out {name:?}")),
                None => {
                    let names: Vec<_> = known.iter().map(|it| it.name).collect();
                    (format!("the method has no parameter {name:?}"), format!("use one of {}", names.join(", ")))
                }
                Some(&Parameter { range: [least, most], is_whole, .. }) => {
                    if (least..=most).contains(value) && !(is_whole && value.fract() != 0.0) {
                        return Ok(());
                    }
                    let kind = if is_whole { "a whole number" } else { "a number" };
                    (format!("{name} cannot be {value}"), format!("give {kind} from {least} to {most}"))
                }
            };
            Err(ParameterError { cause, remedy })
        })
    }
}
