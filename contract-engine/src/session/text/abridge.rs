//! Shortens the text of a long list or string that repeats itself, and loses nothing of it.
//!
//! `[0; 100] ++ [7] ++ [1, 2; 50]` is a hundred zeros, a seven, and then `1, 2` fifty times.

/// Lists and strings of up to this many elements are left as they are.
const SHORT: usize = 64;
/// The longest pattern that is looked for, and the fewest elements that its repeats must cover.
const PERIOD: usize = 32;
const RUN: usize = 12;
/// After this many elements that do not repeat, nobody reads on.
const READ: usize = 700;

/// `text`, which `Debug` wrote.
pub(crate) fn abridged(text: &str) -> String {
    let bytes = text.as_bytes();
    let mut short = String::new();
    let mut copied = 0;
    let mut at = 0;
    while at < bytes.len() && bytes.len() > SHORT {
        let mut commas = Vec::new();
        let Some(end) = end_of(bytes, at, &mut commas) else { break };
        let part = match bytes[at] {
            b'[' if commas.len() >= SHORT => list(text, at, &commas, end),
            b'"' if end - at > SHORT + 2 => string(&text[at + 1..end - 1]),
            b'[' => None,
            _ => {
                at = end;
                continue;
            }
        };
        if let Some(part) = part {
            short.push_str(&text[copied..at]);
            short.push_str(&part);
            copied = end;
        }
        at = if copied == end || bytes[at] == b'"' { end } else { at + 1 };
    }
    short + &text[copied..]
}

/// The end of the list or the literal that starts at `start`, or else of that byte. Notes the list's own `commas`.
fn end_of(bytes: &[u8], start: usize, commas: &mut Vec<usize>) -> Option<usize> {
    let mut depth = 0_usize;
    let mut at = start;
    while at < bytes.len() {
        match bytes[at] {
            b'"' => {
                at += 1;
                while *bytes.get(at)? != b'"' {
                    at += if bytes[at] == b'\\' { 2 } else { 1 };
                }
            }
            b'\'' if matches!(bytes[at..], [_, b'\\', _, b'\'', ..]) => at += 3,
            b'\'' if matches!(bytes[at..], [_, _, b'\'', ..]) => at += 2,
            b'[' => depth += 1,
            b'(' | b'{' if depth > 0 => depth += 1,
            b']' | b')' | b'}' if depth > 0 => depth -= 1,
            b',' if depth == 1 => commas.push(at),
            _ => {}
        }
        at += 1;
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

fn list(text: &str, start: usize, commas: &[usize], end: usize) -> Option<String> {
    let mut items = Vec::with_capacity(commas.len() + 1);
    let mut from = start + 1;
    for comma in commas {
        items.push(text.get(from..*comma)?);
        from = comma + 2;
    }
    items.push(text.get(from..end - 1)?);
    joined(&items, &|pattern, times| {
        let pattern = pattern.iter().map(|item| abridged(item)).collect::<Vec<_>>().join(", ");
        if times == 1 { format!("[{pattern}]") } else { format!("[{pattern}; {times}]") }
    })
}

fn string(mut text: &str) -> Option<String> {
    let mut letters = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = match text.as_bytes() {
            [b'\\', b'u', ..] => text.find('}')? + 1,
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => first.len_utf8(),
        };
        let (letter, rest) = text.split_at_checked(length)?;
        letters.push(letter);
        text = rest;
    }
    joined(&letters, &|pattern, times| {
        let pattern = pattern.concat();
        if times == 1 { format!("\"{pattern}\"") } else { format!("\"{pattern}\".repeat({times})") }
    })
}

/// The runs of `items` and what lies between them, each as `write` has it. `None` if there is no run.
fn joined(items: &[&str], write: &dyn Fn(&[&str], usize) -> String) -> Option<String> {
    let mut parts = Vec::new();
    let mut written = 0;
    let mut at = 0;
    while at < items.len() && at - written < READ {
        let Some((period, times)) = run(&items[at..]) else {
            at += 1;
            continue;
        };
        parts.extend((written < at).then(|| write(&items[written..at], 1)));
        parts.push(write(&items[at..at + period], times));
        at += period * times;
        written = at;
    }
    parts.first()?;
    parts.extend((written < items.len()).then(|| write(&items[written..], 1)));
    Some(parts.join(" ++ "))
}

/// The shortest pattern that `items` starts by repeating, and how many times it stands there.
fn run(items: &[&str]) -> Option<(usize, usize)> {
    (1..=PERIOD.min(items.len() / 3)).find_map(|period| {
        let mut end = period;
        while end < items.len() && items[end] == items[end - period] {
            end += 1;
        }
        (end >= RUN.max(3 * period)).then_some((period, end / period))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fmt::Debug;

    fn of(value: impl Debug) -> String {
        abridged(&format!("{value:?}"))
    }

    #[test]
    fn runs_and_patterns_are_counted() {
        let mut bytes = [[0; 100], [1, 2].repeat(50).try_into().unwrap()].concat();
        bytes[40] = 7;
        assert_eq!(of(Some(bytes)), "Some([0; 40] ++ [7] ++ [0; 59] ++ [1, 2; 50])");
        assert_eq!(of([[(0, 'é'); 70]; 80]), "[[(0, 'é'); 70]; 80]");
        assert_eq!(of([[0; 70]; 2]), "[[0; 70], [0; 70]]");
        assert_eq!(of("\n".repeat(99) + "é"), r#""\n".repeat(99) ++ "é""#);
    }

    #[test]
    fn quotes_hide_brackets_and_commas() {
        assert_eq!(of([("],\"", ']', '"', '\''); 70]), r#"[("],\"", ']', '"', '\''); 70]"#);
    }

    #[test]
    fn anything_else_is_left_alone() {
        let counting = format!("{:?}", Vec::from_iter(0..2000));
        for text in [format!("{:?}", [0; 64]), counting, "[0, ".repeat(99), "\"é\\".repeat(99), "[,".repeat(99) + "]"]
        {
            assert_eq!(abridged(&text), text);
        }
    }
}
