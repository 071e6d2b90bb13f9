//! Linear expressions, and constraints between them.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use crate::Var;
use crate::variable::Key;

/// A constant plus multiples of variables. Build one with `+`, `-`, `*` and [`sum`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Expression {
    pub(crate) terms: Vec<(Key, f64)>,
    pub(crate) constant: f64,
}

/// A comparison of two expressions, to be [added](crate::Model::add) to a model.
#[derive(Clone, Debug)]
#[must_use = "a constraint holds only once it is added to a model"]
pub struct Constraint {
    /// The left side less the right.
    pub(crate) difference: Expression,
    pub(crate) bounds: (f64, f64),
}

/// The sum of variables, expressions or numbers.
pub fn sum<T: Into<Expression>>(terms: impl IntoIterator<Item = T>) -> Expression {
    terms.into_iter().sum()
}

macro_rules! operators {
    ($([$($generic:ident)?] $kind:ty),*) => {$(
        impl<$($generic)?> $kind {
            /// `self` ≤ `other`.
            pub fn at_most(self, other: impl Into<Expression>) -> Constraint {
                Constraint { difference: self - other, bounds: (f64::NEG_INFINITY, 0.0) }
            }

            /// `self` ≥ `other`.
            pub fn at_least(self, other: impl Into<Expression>) -> Constraint {
                Constraint { difference: self - other, bounds: (0.0, f64::INFINITY) }
            }

            /// `self` = `other`.
            pub fn equals(self, other: impl Into<Expression>) -> Constraint {
                Constraint { difference: self - other, bounds: (0.0, 0.0) }
            }
        }

        impl<R: Into<Expression>, $($generic)?> Add<R> for $kind {
            type Output = Expression;

            fn add(self, other: R) -> Expression {
                let mut total = Expression::from(self);
                total += other;
                total
            }
        }

        impl<R: Into<Expression>, $($generic)?> Sub<R> for $kind {
            type Output = Expression;

            fn sub(self, other: R) -> Expression {
                self + -other.into()
            }
        }

        impl<$($generic)?> Neg for $kind {
            type Output = Expression;

            fn neg(self) -> Expression {
                Expression::from(self).times(-1.0)
            }
        }
    )*};
}

operators!([] Expression, [T] Var<T>);

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Expression {
            fn from(constant: $number) -> Self {
                Self { terms: Vec::new(), constant: constant as f64 }
            }
        }

        impl Mul<Expression> for $number {
            type Output = Expression;

            fn mul(self, expression: Expression) -> Expression {
                expression.times(self as f64)
            }
        }

        impl<T> Mul<Var<T>> for $number {
            type Output = Expression;

            fn mul(self, variable: Var<T>) -> Expression {
                self * Expression::from(variable)
            }
        }
    )*};
}

numbers!(f64, i32, i64, u32, usize);

impl Expression {
    fn times(mut self, factor: f64) -> Self {
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient *= factor);
        self.constant *= factor;
        self
    }
}

impl<T> From<Var<T>> for Expression {
    fn from(variable: Var<T>) -> Self {
        Self { terms: vec![(variable.0, 1.0)], constant: 0.0 }
    }
}

impl<T> From<&Var<T>> for Expression {
    fn from(variable: &Var<T>) -> Self {
        Self { terms: vec![(variable.0, 1.0)], constant: 0.0 }
    }
}

impl From<&Expression> for Expression {
    fn from(expression: &Expression) -> Self {
        expression.clone()
    }
}

impl<R: Into<Expression>> AddAssign<R> for Expression {
    fn add_assign(&mut self, other: R) {
        let other = other.into();
        self.terms.extend(other.terms);
        self.constant += other.constant;
    }
}

impl<R: Into<Expression>> SubAssign<R> for Expression {
    fn sub_assign(&mut self, other: R) {
        *self += -other.into();
    }
}

impl<R: Into<Expression>> Sum<R> for Expression {
    fn sum<I: Iterator<Item = R>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}
