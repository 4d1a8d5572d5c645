//! UTF-8, UTF-16 and case mapping.

use contract_runtime::contract;
use twins::twins;

#[twins(witness("\u{10000}", 3))]
#[contract(
    post = text.starts_with(&result) && result.len() <= limit,
    post = text[result.len()..].chars().next().is_none_or(|next| result.len() + next.len_utf8() > limit),
)]
fn truncate(text: &str, limit: usize) -> String {
    let limit = limit.min(text.len());
    let earliest = limit.saturating_sub(fault!(2, 3));
    let end = (earliest..=limit).rfind(|end| text.is_char_boundary(*end)).unwrap_or(earliest);
    text[..end].to_owned()
}

#[twins(witness(&[0xed, 0xa0, 0x80]))]
#[contract(post = result == str::from_utf8(bytes).is_ok())]
fn is_utf8(bytes: &[u8]) -> bool {
    let mut rest = bytes;
    while let Some((&lead, tail)) = rest.split_first() {
        let (more, least, bits) = match lead {
            0x00..=0x7f => (0, 0, lead),
            0xc0..=0xdf => (1, 0x80, lead & 0x1f),
            0xe0..=0xef => (2, 0x800, lead & 0x0f),
            0xf0..=0xf7 => (3, 0x1_0000, lead & 0x07),
            _ => return false,
        };
        let Some((following, tail)) = tail.split_at_checked(more) else { return false };
        let code = following.iter().fold(u32::from(bits), |code, byte| code << 6 | u32::from(byte & 0x3f));
        let scalar = fault!(code <= 0x10_ffff, code <= 0x10_ffff && !(0xd800..0xe000).contains(&code));
        if code < least || !scalar || following.iter().any(|byte| byte & 0xc0 != 0x80) {
            return false;
        }
        rest = tail;
    }
    true
}

// An offset into the lowered text is not an offset into the text.
#[twins(witness("İa", 'a'))]
#[contract(
    pre = letter.is_ascii_lowercase(),
    post = match result {
        Some(at) => text.get(at..).is_some_and(|rest| rest.to_lowercase().starts_with(letter)),
        None => !text.to_lowercase().contains(letter),
    },
)]
fn find_ignoring_case(text: &str, letter: char) -> Option<usize> {
    fault!(text.to_lowercase().find(letter), text.find(|found: char| found.to_lowercase().next() == Some(letter)))
}

#[twins(witness("ı"))]
#[contract(post = result.chars().eq(word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))))]
fn capitalise(word: &str) -> String {
    let Some(first) = word.chars().next() else { return String::new() };
    let upper = first.to_uppercase().to_string();
    let rest = &word[fault!(upper.len(), first.len_utf8())..];
    upper + rest
}

#[twins(witness("\u{10000}"))]
mod to_utf16 {
    fn push_units(units: &mut Vec<u16>, code: u32) {
        if fault!(code > 0x1_0000, code >= 0x1_0000) {
            let offset = code - 0x1_0000;
            units.extend([0xd800 | (offset >> 10) as u16, 0xdc00 | (offset & 0x3ff) as u16]);
        } else {
            units.push(code as u16);
        }
    }

    #[contract(post = result.iter().copied().eq(text.encode_utf16()))]
    fn to_utf16(text: &str) -> Vec<u16> {
        let mut units = Vec::new();
        for character in text.chars() {
            push_units(&mut units, character.into());
        }
        units
    }
}

#[twins(witness("@", "`"))]
#[contract(
    pre = a.bytes().all(|byte| byte.is_ascii_graphic()),
    pre = b.bytes().all(|byte| byte.is_ascii_graphic()),
    post = result == a.eq_ignore_ascii_case(b),
)]
fn same_header_name(a: &str, b: &str) -> bool {
    let fold = |byte: u8| fault!(byte | 0x20, if byte.is_ascii_uppercase() { byte | 0x20 } else { byte });
    a.bytes().map(fold).eq(b.bytes().map(fold))
}
