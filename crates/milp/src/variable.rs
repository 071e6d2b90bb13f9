//! Handles on a model's variables and rows.

use std::marker::PhantomData;

/// A position in one model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key {
    pub(crate) model: u32,
    pub(crate) index: u32,
}

/// A variable whose value is a `bool`, an `i64` or an `f64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Var<T>(pub(crate) Key, pub(crate) PhantomData<T>);

/// A constraint that a model has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Row(pub(crate) Key);

/// What a variable can hold: `bool`, `i64` or `f64`.
pub trait Value: sealed::Number {}

impl Value for bool {}
impl Value for i64 {}
impl Value for f64 {}

pub(crate) mod sealed {
    pub trait Number: Copy {
        /// From one value to the next, to turn an open end of a range into a closed one.
        const STEP: f64;
        const LIMITS: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
        fn to_f64(self) -> f64;
        fn from_f64(number: f64) -> Self;
    }

    impl Number for bool {
        const STEP: f64 = 1.0;
        const LIMITS: [f64; 2] = [0.0, 1.0];
        fn to_f64(self) -> f64 {
            self.into()
        }
        fn from_f64(number: f64) -> Self {
            number > 0.5
        }
    }

    impl Number for i64 {
        const STEP: f64 = 1.0;
        fn to_f64(self) -> f64 {
            self as f64
        }
        fn from_f64(number: f64) -> Self {
            number.round() as i64
        }
    }

    impl Number for f64 {
        const STEP: f64 = 0.0;
        fn to_f64(self) -> f64 {
            self
        }
        fn from_f64(number: f64) -> Self {
            number
        }
    }
}
