//! Cuts the texts of a library short, for parsers that read past the end or slice inside a character.

use super::library::Library;
use std::collections::BTreeSet;

const MOST: usize = 4_000;
/// It is three bytes wide, so a fixed offset is likely to fall inside it.
const WIDE: i128 = '€' as i128;

/// The distinct beginnings of the words and samples, the shortest last, each alone and before a wide character.
pub(crate) fn stumps(library: &Library) -> Vec<Vec<i128>> {
    let mut texts: Vec<&[i128]> = library.words.iter().chain(&library.samples).map(Vec::as_slice).collect();
    let (mut stumps, mut length) = (Vec::new(), 1);
    while !texts.is_empty() && stumps.len() < MOST {
        let beginnings: BTreeSet<&[i128]> = texts.iter().map(|text| &text[..length]).collect();
        for beginning in beginnings {
            stumps.push(beginning.to_vec());
            stumps.push([beginning, &[WIDE]].concat());
        }
        texts.retain(|text| text.len() > length);
        length += 1;
    }
    stumps.reverse();
    stumps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_beginning_comes_once_with_and_without_a_wide_character() {
        let mut library = Library::default();
        library.read_source(r#"["ab", "ac"]"#);
        let text = |codes: &Vec<i128>| String::from_iter(codes.iter().filter_map(|code| char::from_u32(*code as u32)));
        assert_eq!(Vec::from_iter(stumps(&library).iter().rev().map(text)), ["a", "a€", "ab", "ab€", "ac", "ac€"]);
    }
}
