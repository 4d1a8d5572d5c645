//! Rounding, range and cancellation.

use contract_runtime::contract;
use twins::twins;

// Within this range, one value is rounded wrongly.
#[twins(witness(0.499_999_999_999_999_94))]
#[contract(pre = (0.0..1e15).contains(&x), post = result == x.round())]
fn round_half_up(x: f64) -> f64 {
    fault!((x + 0.5).floor(), if x.fract() >= 0.5 { x.ceil() } else { x.floor() })
}

// `i64::MAX as f64` is one more than `i64::MAX`.
#[twins(witness(9_223_372_036_854_775_808.0))]
#[contract(pre = !x.is_nan(), post = result == i64::try_from(x as i128).ok())]
fn to_integer(x: f64) -> Option<i64> {
    let (least, most) = (i64::MIN as f64, i64::MAX as f64);
    fault!(least..=most, least..most).contains(&x).then_some(x as i64)
}

#[twins(witness(1.0, 0.1, 1.0))]
#[contract(
    pre = from.abs() <= 1e100,
    pre = to.abs() <= 1e100,
    pre = (0.0..=1.0).contains(&t),
    post = implies(t == 0.0, result == from),
    post = implies(t == 1.0, result == to),
)]
fn interpolate(from: f64, to: f64, t: f64) -> f64 {
    fault!(from + (to - from) * t, from * (1.0 - t) + to * t)
}

#[twins(witness(0.0, 1e155))]
#[contract(
    pre = x.abs() <= 1e300,
    pre = y.abs() <= 1e300,
    post = result.is_finite() && result <= 2.0 * (x.abs() + y.abs()),
)]
fn length(x: f64, y: f64) -> f64 {
    let longer = x.abs().max(y.abs());
    if longer == 0.0 {
        return 0.0;
    }
    fault!((x * x + y * y).sqrt(), longer * ((x / longer).powi(2) + (y / longer).powi(2)).sqrt())
}

#[twins(witness(-1.0, 1.0, 0.999_999_999_999_999_9, 1))]
#[contract(
    pre = (-1e9..=1e9).contains(&low),
    pre = (low + 1.0..=1e9).contains(&high),
    pre = (low..high).contains(&x),
    pre = buckets > 0,
    post = result < buckets,
)]
fn bucket(low: f64, high: f64, x: f64, buckets: u16) -> u16 {
    let index = ((x - low) / (high - low) * f64::from(buckets)) as u16;
    fault!(index, index.min(buckets - 1))
}

#[twins(witness(&[0.1, 0.1, 0.1]))]
#[contract(pre = !samples.is_empty(), pre = samples.iter().all(|x| x.abs() <= 1e12), post = result >= 0.0)]
fn variance(samples: &[f64]) -> f64 {
    let average = |term: &dyn Fn(f64) -> f64| samples.iter().map(|x| term(*x)).sum::<f64>() / samples.len() as f64;
    let mean = average(&|x| x);
    fault!(average(&|x| x * x) - mean * mean, average(&|x| (x - mean) * (x - mean)))
}
