//! Replay tokens, and the command that uses one.
//!
//! A token is `v1-`, four digits that name the test, four that seal the signature and the rest, `-`, and the rest:
//! the obligation's number and the run's choices. Each number is zigzag-encoded and written four bits to a digit,
//! lowest first; digits from the upper half of the alphabet say that more follow.

use crate::model::obligation::Obligation;
use crate::search::random::fingerprint;
use std::path::Path;

const VERSION: &str = "v1";
const DIGITS: &[u8; 32] = b"0123456789abcdefghijklmnopqrstuv";

#[derive(Debug, PartialEq)]
pub(super) struct Token {
    test: String,
    seal: String,
    body: String,
    pub obligation: usize,
    pub choices: Vec<i128>,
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
    [subject.signature.text, obligation.instance.label]
        .into_iter()
        .chain(domains)
        .flat_map(str::split_whitespace)
        .collect()
}

impl Token {
    pub fn write(test: &str, index: usize, obligation: &Obligation, choices: &[i128]) -> String {
        Self::encode(test, &meaning(obligation), index, choices)
    }

    fn encode(test: &str, meaning: &str, index: usize, choices: &[i128]) -> String {
        let mut body = String::new();
        for number in [index as i128].iter().chain(choices) {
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
        if version != VERSION && version.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok()) {
            return Err(format!(
                "CONTRACT_REPLAY={text:?} is of version {version}, and this release reads {VERSION}: run the test without it to get a new one"
            ));
        }
        let (test, seal) =
            tags.split_at_checked(4).filter(|_| version == VERSION && tags.len() == 8).ok_or_else(malformed)?;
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
        let (index, choices) = numbers.split_first().filter(|_| shift == 0).ok_or_else(malformed)?;
        let obligation = usize::try_from(*index).map_err(|_| malformed())?;
        Ok(Self {
            test: test.to_owned(),
            seal: seal.to_owned(),
            body: body.to_owned(),
            obligation,
            choices: choices.to_vec(),
        })
    }

    pub fn is_for(&self, test: &str) -> bool {
        self.test == tag(test)
    }

    pub fn fits(&self, obligation: &Obligation) -> bool {
        self.seal == tag(&format!("{}{}", meaning(obligation), self.body))
    }
}

/// The command that runs `test` with `token`, from the workspace's root or the package's.
pub(super) fn command(token: &str, test: &str, crate_name: &str, ignored: bool) -> String {
    let mut words = vec![format!("CONTRACT_REPLAY={token}"), "cargo test".to_owned()];
    if let (Some(folder), Ok(package)) = (std::env::var_os("CARGO_MANIFEST_DIR"), std::env::var("CARGO_PKG_NAME"))
        && !is_default_package(Path::new(&folder))
    {
        words.push(format!("-p {package}"));
    }
    let program = std::env::current_exe().unwrap_or_default();
    let folder = |levels_up| program.ancestors().nth(levels_up).and_then(Path::file_name).unwrap_or_default();
    match folder(2).to_string_lossy().as_ref() {
        "debug" => {}
        "release" => words.push("--release".to_owned()),
        profile if folder(1) == "deps" || folder(1) == "examples" => words.push(format!("--profile {profile}")),
        _ => {}
    }
    if folder(1) == "examples" {
        // Cargo writes a hyphen in a target's name as an underscore in the crate's, so a pattern allows for both.
        let package = Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).to_owned();
        let manifest = std::fs::read_to_string(package.join("Cargo.toml")).unwrap_or_default();
        let is_exact = package.join(format!("examples/{crate_name}.rs")).is_file()
            && !manifest.contains(&format!("{:?}", crate_name.replace('_', "-")));
        words.push(if is_exact || !crate_name.contains('_') {
            format!("--example {crate_name}")
        } else {
            format!("--example '{}'", crate_name.replace('_', "[-_]"))
        });
    }
    words.push(if test.contains('#') { format!("'{test}'") } else { test.to_owned() });
    words.extend(ignored.then(|| "-- --include-ignored".to_owned()));
    words.join(" ")
}

/// Whether cargo picks the package in `folder` when it is run at the root of that package's workspace.
fn is_default_package(folder: &Path) -> bool {
    let manifests =
        folder.ancestors().map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default());
    let root = manifests.enumerate().find(|(_, text)| text.lines().any(|line| line.starts_with("[workspace")));
    root.is_none_or(|(levels_up, text)| levels_up == 0 && !text.contains("default-members"))
}

#[cfg(test)]
mod tests {
    use super::Token;

    #[test]
    fn choices_survive_the_round_trip() {
        let choices = [0, 1, -1, 7, 8, 255, -256, i128::MAX, i128::MIN];
        let token = Token::read(&Token::encode("a::contract_f", "", 3, &choices)).unwrap();
        assert_eq!((token.obligation, &token.choices[..]), (3, &choices[..]));
        assert!(token.is_for("a::contract_f") && !token.is_for("a::contract_g"));
    }

    #[test]
    fn the_first_version_is_still_read() {
        assert_eq!(Token::read("v1-00000000-021uv1").unwrap().choices, [1, -1, 255]);
    }

    #[test]
    fn other_text_is_refused_with_a_reason() {
        for text in
            ["4k1", "v1-0000-0", "v1-00000000-", "v1-00000000-0g", "v1-00000000-0z", "v1-000é000-0", "v1-00000000-1"]
        {
            assert!(Token::read(text).unwrap_err().contains("not a replay token"), "{text}");
        }
        assert!(Token::read("v2-00000000-0").unwrap_err().contains("version v2"));
    }
}
