//! Small parsers, whose faults need nearly well-formed text.

use contract_runtime::contract;
use std::net::Ipv4Addr;
use twins::twins;

// The magnitude of the least value does not fit.
#[twins(witness("-2147483648"))]
#[contract(post = result == text.parse::<i32>().ok())]
fn parse_integer(text: &str) -> Option<i32> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if digits.is_empty() {
        return None;
    }
    let mut value = 0i32;
    for digit in digits.chars() {
        let digit = digit.to_digit(10)?.cast_signed();
        value = value.checked_mul(10)?.checked_add(fault!(digit, sign * digit))?;
    }
    Some(fault!(sign * value, value))
}

// Other programs read an octet with a leading zero as octal.
#[twins(witness("0.0.0.00"))]
#[contract(post = result == text.parse::<Ipv4Addr>().ok().map(|address| address.octets()))]
fn parse_address(text: &str) -> Option<[u8; 4]> {
    let octet = |part: &str| {
        let digits = part.bytes().all(|byte| byte.is_ascii_digit());
        let plain = fault!(part.len() <= 3, part.len() == 1 || !part.starts_with('0'));
        if digits && plain { part.parse().ok() } else { None }
    };
    text.split('.').map(octet).collect::<Option<Vec<u8>>>()?.try_into().ok()
}

#[twins(witness("\""))]
#[contract(post = result == text || format!("\"{}\"", result) == text)]
fn unquote(text: &str) -> String {
    let quoted = text.starts_with('"') && text.ends_with('"');
    if fault!(quoted, quoted && text.len() >= 2) { text[1..text.len() - 1].to_owned() } else { text.to_owned() }
}

fn count_and_shift(text: &str) -> Option<(u32, u32)> {
    let (count, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit {
        "" | "B" => 0,
        "KiB" => 10,
        "MiB" => 20,
        "GiB" => 30,
        _ => return None,
    };
    Some((count.parse().ok()?, shift))
}

// `checked_shl` checks the distance, not the bits that fall off.
#[twins(witness("4GiB"))]
#[contract(post = result == count_and_shift(text).and_then(|(n, shift)| u32::try_from(u64::from(n) << shift).ok()))]
fn parse_size(text: &str) -> Option<u32> {
    let (count, shift) = count_and_shift(text)?;
    fault!(count.checked_shl(shift), count.checked_mul(1 << shift))
}

/// How many levels a relative path climbs above its start, and how far below that it ends.
fn climb_and_descent(path: &str) -> (usize, usize) {
    path.split('/').fold((0, 0), |(up, down), part| match part {
        "" | "." => (up, down),
        ".." if down == 0 => (up + 1, 0),
        ".." => (up, down - 1),
        _ => (up, down + 1),
    })
}

#[twins(witness("../.."))]
#[contract(pre = !path.starts_with('/'), post = climb_and_descent(&result) == climb_and_descent(path))]
fn normalise_path(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if fault!(!parts.is_empty(), parts.last().is_some_and(|last| *last != "..")) => {
                parts.pop();
            }
            _ => parts.push(part),
        }
    }
    parts.join("/")
}
