//! Splits source text into words, comments, literals and single bytes.
//!
//! It runs unoptimised over whole files, where an index into bytes is several times as quick as an iterator.

/// Outside comments and literals, whatever is not ASCII is part of a name.
pub fn is_letter(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

/// The length of the token that starts at `start`, which lies within `source`.
pub fn token_length(source: &[u8], start: usize) -> usize {
    let end = match source[start] {
        b'/' if is_at(source, start + 1, b'/') => after(source, start, b'\n'),
        b'/' if is_at(source, start + 1, b'*') => comment_end(source, start),
        b'"' => quoted_end(source, start),
        b'\'' => character_end(source, start),
        first if is_letter(first) => word_end(source, start),
        _ => return 1,
    };
    end.min(source.len()) - start
}

fn is_at(source: &[u8], at: usize, byte: u8) -> bool {
    at < source.len() && source[at] == byte
}

/// The position after the next `byte`.
fn after(source: &[u8], mut at: usize, byte: u8) -> usize {
    while at < source.len() && source[at] != byte {
        at += 1;
    }
    at + 1
}

fn count_hashes(source: &[u8], start: usize) -> usize {
    let mut at = start;
    while is_at(source, at, b'#') {
        at += 1;
    }
    at - start
}

/// The end of a word, or of the raw string that it starts.
fn word_end(source: &[u8], start: usize) -> usize {
    let mut end = start;
    while end < source.len() && is_letter(source[end]) {
        end += 1;
    }
    if source[end - 1] != b'r' || !matches!(source[start..end], [_] | [b'b' | b'c', _]) {
        return end;
    }
    let hashes = count_hashes(source, end);
    if !is_at(source, end + hashes, b'"') {
        return end;
    }
    end = after(source, end + hashes + 1, b'"');
    while end < source.len() && count_hashes(source, end) < hashes {
        end = after(source, end, b'"');
    }
    end + hashes
}

fn comment_end(source: &[u8], start: usize) -> usize {
    let mut at = start + 2;
    let mut depth = 1_usize;
    while depth > 0 && at < source.len() {
        match source[at] {
            b'/' if is_at(source, at + 1, b'*') => depth += 1,
            b'*' if is_at(source, at + 1, b'/') => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
    at
}

/// The position after the quote that closes the one at `start`.
fn quoted_end(source: &[u8], start: usize) -> usize {
    let mut at = start + 1;
    while at < source.len() && source[at] != source[start] {
        at += if source[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// The end of a character literal, or of the apostrophe of a lifetime.
fn character_end(source: &[u8], start: usize) -> usize {
    if is_at(source, start + 1, b'\\') {
        return quoted_end(source, start);
    }
    let mut end = start + 2;
    // These bytes continue a character in UTF-8.
    while matches!(source.get(end), Some(0x80..0xC0)) {
        end += 1;
    }
    if is_at(source, end, b'\'') { end + 1 } else { start + 1 }
}
