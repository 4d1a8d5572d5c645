//! The numbers of `rust_decimal`.

use crate::generate::mapped::leaves;
use rust_decimal::Decimal;

const MOST_DIGITS: i128 = (1 << 96) - 1;
const MOST_PLACES: i128 = 28;

/// Digits and places: cents, halves that rounding must decide, a whole number with places, and the ends of precision.
const LANDMARKS: [[i128; 2]; 11] = [
    [1, 2],
    [-1, 2],
    [1999, 2],
    [5, 3],
    [25, 1],
    [-25, 1],
    [100, 2],
    [1, MOST_PLACES],
    [MOST_DIGITS, MOST_PLACES],
    [3_333_333_333_333_333_333_333_333_333, MOST_PLACES],
    [9_999_999_999_999_999_999_999_999_999, MOST_PLACES],
];

leaves! {
    Decimal, NONE, |source| {
        let literals = &source.dictionary().floats;
        source.landmarks(LANDMARKS.len() + literals.len(), &|at| match at.checked_sub(LANDMARKS.len()) {
            None => LANDMARKS[at].to_vec(),
            Some(at) => {
                let literal: Self = literals[at].to_string().parse().unwrap_or_default();
                vec![literal.mantissa(), literal.scale().into()]
            }
        });
        let digits = source.integer(-MOST_DIGITS, MOST_DIGITS)?;
        let mut number = Self::from_i128_with_scale(digits, source.integer(0, MOST_PLACES)? as u32);
        if digits == 0 && source.form(1)? == 1 {
            number.set_sign_negative(true);
        }
        Some(number)
    };
    rust_decimal::Error, FOREIGN, |source| {
        source.one_of([Self::ExceedsMaximumPossibleValue, Self::LessThanMinimumPossibleValue])
    };
}
