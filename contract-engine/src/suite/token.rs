//! Replay tokens.
//!
//! A token is `v2-`, four digits that name the test, four that seal the signature and the rest, `-`, and the rest: a
//! list of numbers. They are the obligation's number, the count of the run's own choices, those choices, and then for
//! each answer of a stand-in its three fingerprints, its origin, the count of its choices and those choices.
//! In `v1` the obligation's number is followed by all the run's choices, with a rank for each answer.
//!
//! Each number is zigzag-encoded and written four bits to a digit, lowest first; digits from the upper half of the
//! alphabet say that more follow.

use crate::model::obligation::Obligation;
use crate::model::recording::{Answered, Origin, Recording};
use crate::search::random::fingerprint;

const VERSION: &str = "v2";
const ORIGINS: [Origin; 3] = [Origin::Drawn, Origin::Listed, Origin::Real];
const DIGITS: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";

#[derive(Debug, PartialEq)]
pub(super) struct Token {
    test: String,
    seal: String,
    body: String,
    pub obligation: usize,
    pub run: Recording,
    /// It is of version 1.
    pub holds_ranks: bool,
}

fn tag(text: &str) -> String {
    let hash = fingerprint(text.as_bytes());
    (0..4).map(|place| char::from(DIGITS[(hash >> (20 + 5 * place)) as usize % 32])).collect()
}

/// All that decides what the choices mean. Bodies and postconditions are left out, so that a fix can be replayed.
fn meaning(obligation: &Obligation) -> String {
    let subject = obligation.subject;
    let domains =
        subject.clauses.iter().filter(|clause| matches!(clause.0, "inputs" | "pre")).map(|clause| clause.2.text);
    let instance = &obligation.instance;
    [subject.signature.text, if instance.sealed.is_empty() { instance.label } else { instance.sealed }]
        .into_iter()
        .chain(domains)
        .chain(obligation.example.map(|example| example.text))
        .flat_map(str::split_whitespace)
        .collect()
}

impl Token {
    pub fn write(test: &str, index: usize, obligation: &Obligation, run: &Recording) -> String {
        Self::encode(test, &meaning(obligation), index, run)
    }

    fn encode(test: &str, meaning: &str, index: usize, run: &Recording) -> String {
        let mut numbers = [&[index as i128, run.choices.len() as i128], &run.choices[..]].concat();
        for Answered { procedure, arguments, outcome, origin, choices } in &run.answers {
            numbers.extend([*procedure, *arguments, *outcome, *origin as u64, choices.len() as u64].map(i128::from));
            numbers.extend(choices);
        }
        let mut body = String::new();
        for number in numbers {
            let mut rest = ((number << 1) ^ (number >> 127)) as u128;
            while rest >= 16 {
                body.push(char::from(DIGITS[16 + rest as usize % 16]));
                rest >>= 4;
            }
            body.push(char::from(DIGITS[rest as usize]));
        }
        format!("{VERSION}-{}{}-{body}", tag(test), tag(&format!("{meaning}{body}")))
    }

    pub fn read(text: &str) -> Result<Self, String> {
        let malformed = || {
            format!(
                "CONTRACT_REPLAY={text:?} is not a replay token: copy the whole token from a failure's `replay:` line"
            )
        };
        let [version, tags, body] = text.split('-').collect::<Vec<_>>()[..] else { return Err(malformed()) };
        let (holds_ranks, is_known) = (version == "v1", ["v1", VERSION].contains(&version));
        if !is_known && version.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok()) {
            return Err(format!(
                "CONTRACT_REPLAY={text:?} is of version {version}, and this release reads v1 and {VERSION}: run the test without it to get a new one"
            ));
        }
        let (test, seal) = tags.split_at_checked(4).filter(|_| is_known && tags.len() == 8).ok_or_else(malformed)?;
        let (mut numbers, mut number, mut shift) = (Vec::new(), 0_u128, 0);
        for byte in body.bytes() {
            let digit = DIGITS.iter().position(|digit| *digit == byte).ok_or_else(malformed)? as u128;
            number |= (digit % 16).checked_shl(shift).ok_or_else(malformed)?;
            shift += 4;
            if digit < 16 {
                numbers.push((number >> 1) as i128 ^ -((number & 1) as i128));
                (number, shift) = (0, 0);
            }
        }
        let (index, rest) = numbers.split_first().filter(|_| shift == 0).ok_or_else(malformed)?;
        let obligation = usize::try_from(*index).map_err(|_| malformed())?;
        let run = if holds_ranks { Recording::new(rest, Vec::new()) } else { recording(rest).ok_or_else(malformed)? };
        Ok(Self { test: test.to_owned(), seal: seal.to_owned(), body: body.to_owned(), obligation, run, holds_ranks })
    }

    pub fn is_for(&self, test: &str) -> bool {
        self.test == tag(test)
    }

    pub fn fits(&self, obligation: &Obligation) -> bool {
        self.seal == tag(&format!("{}{}", meaning(obligation), self.body))
    }
}

fn recording(mut numbers: &[i128]) -> Option<Recording> {
    fn list(numbers: &mut &[i128]) -> Option<Vec<i128>> {
        let count = usize::try_from(*numbers.split_off_first()?).ok()?;
        Some(numbers.split_off(..count)?.to_vec())
    }
    let mut run = Recording { choices: list(&mut numbers)?, answers: Vec::new() };
    while !numbers.is_empty() {
        let mut word = || u64::try_from(*numbers.split_off_first()?).ok();
        let (procedure, arguments, outcome, origin) = (word()?, word()?, word()?, *ORIGINS.get(word()? as usize)?);
        run.answers.push(Answered { procedure, arguments, outcome, origin, choices: list(&mut numbers)? });
    }
    Some(run)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_survive_the_round_trip() {
        let choices = vec![0, 1, -1, 7, 8, 255, -256, i128::MAX, i128::MIN];
        let answer = |origin| Answered { procedure: 9, arguments: 0, outcome: 77, origin, choices: choices.clone() };
        let run = Recording { choices: choices.clone(), answers: ORIGINS.map(answer).into() };
        let token = Token::read(&Token::encode("a::contract_f", "", 3, &run)).unwrap();
        assert_eq!((token.obligation, &token.run), (3, &run));
        assert!(token.is_for("a::contract_f") && !token.is_for("a::contract_g"));
    }

    #[test]
    fn the_first_version_is_still_read() {
        assert_eq!(Token::read("v1-00000000-021uv1").unwrap().run.choices, [1, -1, 255]);
    }

    #[test]
    fn other_text_is_refused_with_a_reason() {
        for text in
            ["4k1", "v1-0000-0", "v1-00000000-", "v1-00000000-0g", "v1-00000000-0z", "v1-000é000-0", "v1-00000000-1"]
        {
            assert!(Token::read(text).unwrap_err().contains("not a replay token"), "{text}");
        }
        for text in ["v2-00000000-0", "v2-00000000-040", "v2-00000000-00222", "v2-00000000-0022280"] {
            assert!(Token::read(text).unwrap_err().contains("not a replay token"), "{text}");
        }
        assert!(Token::read("v3-00000000-0").unwrap_err().contains("version v3"));
    }
}
