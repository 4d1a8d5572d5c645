//! Wire formats: lengths, padding, escapes and runs.

use contract_runtime::contract;
use std::iter::repeat_n;
use twins::twins;

fn wide_varint(bytes: &[u8]) -> Option<u128> {
    let last = bytes.iter().take(10).position(|byte| *byte < 0x80)?;
    Some(bytes[..=last].iter().rev().fold(0, |value, byte| value << 7 | u128::from(byte & 0x7f)))
}

#[twins(witness(&[128, 128, 128, 128, 128, 128, 128, 128, 128, 2]))]
#[contract(post = result == wide_varint(bytes).and_then(|value| u64::try_from(value).ok()))]
fn read_varint(bytes: &[u8]) -> Option<u64> {
    let mut value = 0;
    for (at, byte) in bytes.iter().take(10).enumerate() {
        value |= u64::from(byte & 0x7f) << (7 * at);
        if *byte < 0x80 {
            return fault!(Some(value), (at < 9 || *byte <= 1).then_some(value));
        }
    }
    None
}

fn read_signed(bytes: &[u8]) -> i64 {
    bytes[1..].iter().fold(bytes[0].cast_signed().into(), |value, byte| value << 8 | i64::from(*byte))
}

#[twins(witness(1 << 31))]
mod write_signed {
    fn width(n: i64) -> usize {
        if (-128..128).contains(&n) {
            1
        } else if (-32_768..32_768).contains(&n) {
            2
        } else if fault!(n.unsigned_abs() <= 2_147_483_648, (-2_147_483_648..2_147_483_648).contains(&n)) {
            4
        } else {
            8
        }
    }

    #[contract(post = read_signed(&result) == n)]
    fn write_signed(n: i64) -> Vec<u8> {
        n.to_be_bytes()[8 - width(n)..].to_vec()
    }
}

const BASE64: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

fn to_base64(bytes: &[u8]) -> String {
    let mut text = String::new();
    for group in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(*group.get(at).unwrap_or(&0)));
        text.extend((0..=group.len()).map(|at| char::from(BASE64[bits >> (18 - 6 * at) & 63])));
        text.extend(repeat_n('=', 3 - group.len()));
    }
    text
}

#[twins(witness("AA==AAAA"))]
#[contract(post = result.as_ref().is_none_or(|bytes| to_base64(bytes) == text))]
fn from_base64(text: &str) -> Option<Vec<u8>> {
    let (groups, []) = text.as_bytes().as_chunks::<4>() else { return None };
    let mut bytes: Vec<u8> = Vec::new();
    for group in groups {
        let padding = group.iter().rev().take_while(|symbol| **symbol == b'=').count();
        if fault!(padding > 2, padding > 2 || !bytes.len().is_multiple_of(3)) {
            return None;
        }
        let mut bits = 0;
        for symbol in &group[..4 - padding] {
            bits = bits << 6 | BASE64.iter().position(|known| known == symbol)? as u32;
        }
        let decoded = (bits << (6 * padding)).to_be_bytes();
        let (kept, spare) = decoded[1..].split_at(3 - padding);
        if spare.iter().any(|byte| *byte != 0) {
            return None;
        }
        bytes.extend(kept);
    }
    Some(bytes)
}

fn to_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn hex_pair(pair: &[u8]) -> Option<u8> {
    let digit = |at: usize| char::from(*pair.get(at)?).to_digit(16);
    Some((digit(0)? * 16 + digit(1)?) as u8)
}

// `from_str_radix` accepts a sign.
#[twins(witness("+0"))]
#[contract(post = match &result {
    Some(bytes) => to_hex(bytes).eq_ignore_ascii_case(text),
    None => text.len() % 2 == 1 || !text.bytes().all(|byte| byte.is_ascii_hexdigit()),
})]
fn from_hex(text: &str) -> Option<Vec<u8>> {
    let pairs = (0..text.len()).step_by(2).map(|at| text.get(at..at + 2));
    pairs.map(|pair| fault!(u8::from_str_radix(pair?, 16).ok(), hex_pair(pair?.as_bytes()))).collect()
}

fn unescape_by_pieces(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%').map(str::as_bytes);
    let first = pieces.next().unwrap_or_default().to_vec();
    pieces.fold(first, |done, piece| match hex_pair(piece) {
        Some(byte) => [&done, &[byte][..], &piece[2..]].concat(),
        None => [&done, &b"%"[..], piece].concat(),
    })
}

#[twins(witness("%00"))]
#[contract(post = result == unescape_by_pieces(text))]
fn percent_decode(text: &str) -> Vec<u8> {
    let (bytes, mut decoded, mut at) = (text.as_bytes(), Vec::new(), 0);
    while at < bytes.len() {
        if bytes[at] == b'%'
            && fault!(at + 3 < bytes.len(), at + 2 < bytes.len())
            && let Some(byte) = hex_pair(&bytes[at + 1..at + 3])
        {
            decoded.push(byte);
            at += 3;
        } else {
            decoded.push(bytes[at]);
            at += 1;
        }
    }
    decoded
}

fn expand_runs(packed: &[u8]) -> Vec<u8> {
    let (mut packed, mut bytes) = (packed.iter().copied(), Vec::new());
    while let Some(byte) = packed.next() {
        match byte {
            0xc0.. => bytes.extend(packed.next().into_iter().flat_map(|next| repeat_n(next, usize::from(byte & 0x3f)))),
            _ => bytes.push(byte),
        }
    }
    bytes
}

// As in PCX, a count has six bits.
#[twins(witness(&[0; 64]))]
#[contract(post = expand_runs(&result) == bytes)]
fn pack_runs(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    for run in bytes.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(fault!(64, 63))) {
        if run.len() > 1 || run[0] >= 0xc0 {
            packed.push(0xc0 | run.len() as u8);
        }
        packed.push(run[0]);
    }
    packed
}

fn unstuff(frame: &[u8]) -> Option<Vec<u8>> {
    let (mut rest, mut bytes) = (frame, Vec::new());
    while let Some((&code, tail)) = rest.split_first() {
        let (block, tail) = tail.split_at_checked(usize::from(code.checked_sub(1)?))?;
        bytes.extend(block);
        if code < 0xff && !tail.is_empty() {
            bytes.push(0);
        }
        rest = tail;
    }
    Some(bytes)
}

// Consistent overhead byte stuffing: a full block implies no zero, so one that ends there needs an empty block too.
#[twins(witness(&[vec![1; 254], vec![0]].concat()))]
#[contract(post = !result.contains(&0), post = unstuff(&result).as_deref() == Some(bytes))]
fn stuff(bytes: &[u8]) -> Vec<u8> {
    let mut frame = Vec::new();
    for mut piece in bytes.split(|byte| *byte == 0) {
        while fault!(piece.len() > 254, piece.len() >= 254) {
            frame.push(0xff);
            frame.extend(&piece[..254]);
            piece = &piece[254..];
        }
        frame.push(piece.len() as u8 + 1);
        frame.extend(piece);
    }
    frame
}

#[twins(witness(&mut vec![1, 0, 0, 0, 0, 0, 0], 7, 8))]
#[contract(
    pre = distance > 0 && distance <= output.len(),
    post = output.len() == old(output.len()) + usize::from(length) && output.starts_with(&old(output.clone())),
    post = (old(output.len())..output.len()).all(|at| output[at] == output[at - distance]),
)]
fn copy_match(output: &mut Vec<u8>, distance: usize, length: u8) {
    let mut at = output.len();
    output.resize(at + usize::from(length), 0);
    while fault!(distance >= 7, distance >= 8) && at + 8 <= output.len() {
        output.copy_within(at - distance..at - distance + 8, at);
        at += 8;
    }
    for at in at..output.len() {
        output[at] = output[at - distance];
    }
}
