//! Overflow, rounding and carries.

use contract_runtime::contract;
use twins::twins;

#[twins(witness(1, u32::MAX))]
#[contract(pre = low <= high, post = u64::from(result) == (u64::from(low) + u64::from(high)) / 2)]
fn midpoint(low: u32, high: u32) -> u32 {
    fault!((low + high) / 2, low + (high - low) / 2)
}

#[twins(witness(i64::MIN, -1))]
#[contract(
    pre = divisor != 0,
    post = result.unsigned_abs() < divisor.unsigned_abs() && (result == 0 || (result < 0) == (divisor < 0)),
    post = (i128::from(value) - i128::from(result)) % i128::from(divisor) == 0,
)]
fn floor_mod(value: i64, divisor: i64) -> i64 {
    let rest = fault!(value % divisor, value.wrapping_rem(divisor));
    if rest != 0 && (rest < 0) != (divisor < 0) { rest + divisor } else { rest }
}

#[twins(witness(4_503_599_761_588_224))]
#[contract(post = u128::from(result).pow(2) <= u128::from(n) && u128::from(n) < (u128::from(result) + 1).pow(2))]
fn square_root(n: u64) -> u64 {
    let root = ((n as f64).sqrt() as u64).min(u32::MAX.into());
    fault!(root, root - u64::from(root * root > n))
}

#[twins(witness((1 << 32) + 1))]
#[contract(pre = n > 0, post = result == n.checked_next_power_of_two())]
fn round_up_to_power(n: u64) -> Option<u64> {
    let mut bits = n - 1;
    for shift in fault!([1, 2, 4, 8, 16], [1, 2, 4, 8, 16, 32]) {
        bits |= bits >> shift;
    }
    bits.checked_add(1)
}

fn joined(limbs: &[u32]) -> u128 {
    limbs.iter().rev().fold(0, |value, limb| value << 32 | u128::from(*limb))
}

// The carry is lost only when one comes in and the limb to be added is all ones.
#[twins(witness([1, 0, 0], [u32::MAX, u32::MAX, 0]))]
#[contract(post = joined(&result) == joined(&a) + joined(&b))]
fn add_limbs(a: [u32; 3], b: [u32; 3]) -> [u32; 4] {
    let (mut sum, mut carry) = ([0; 4], false);
    for at in 0..3 {
        sum[at] = a[at].wrapping_add(b[at]).wrapping_add(carry.into());
        carry = fault!(sum[at] < a[at], sum[at] < a[at] || (carry && sum[at] == a[at]));
    }
    sum[3] = carry.into();
    sum
}

#[twins(witness(999_999_999_999_998))]
#[contract(post = result == n.to_string().len())]
fn decimal_width(n: u64) -> usize {
    if n == 0 { 1 } else { fault!((n as f64).log10() as usize, n.ilog10() as usize) + 1 }
}

#[twins(witness(0, 0, 1))]
#[contract(
    pre = modulus > 0,
    post = result < modulus,
    post = u128::from(base).checked_pow(exponent).is_none_or(|power| power % u128::from(modulus) == u128::from(result)),
)]
fn pow_mod(base: u32, exponent: u32, modulus: u32) -> u32 {
    let modulus = u64::from(modulus);
    let (mut power, mut square, mut bits) = (fault!(1, 1 % modulus), u64::from(base), exponent);
    while bits > 0 {
        if bits & 1 == 1 {
            power = power * square % modulus;
        }
        square = square * square % modulus;
        bits >>= 1;
    }
    power as u32
}

fn field_residue(value: u128) -> u64 {
    (value % 2_305_843_009_213_693_951) as u64
}

#[twins(witness(1, (1 << 61) - 1))]
mod field_multiply {
    const PRIME: u128 = (1 << 61) - 1;

    fn reduce(value: u128) -> u64 {
        let folded = (value & PRIME) + (value >> 61);
        let folded = (folded & PRIME) + (folded >> 61);
        (if fault!(folded > PRIME, folded >= PRIME) { folded - PRIME } else { folded }) as u64
    }

    #[contract(post = result == field_residue(u128::from(a) * u128::from(b)))]
    fn field_multiply(a: u64, b: u64) -> u64 {
        reduce(u128::from(a) * u128::from(b))
    }
}

fn is_nearest_even(units: i64, micros: i64) -> bool {
    let error = (i128::from(units) * 1_000_000 - i128::from(micros)).abs();
    2 * error < 1_000_000 || (2 * error == 1_000_000 && units % 2 == 0)
}

#[twins(witness(-1_500_000))]
#[contract(post = is_nearest_even(result, micros))]
fn round_half_even(micros: i64) -> i64 {
    let (units, twice_rest) = (micros / 1_000_000, (micros % 1_000_000).abs() * 2);
    let odd = fault!(units % 2 == 1, units % 2 != 0);
    if twice_rest > 1_000_000 || (twice_rest == 1_000_000 && odd) { units + micros.signum() } else { units }
}
