//! The characters, words and sample texts in the source of the code under check: in its parser, its docs and its tests.

use super::packets;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// How many bytes of source are read, in all and of one file.
const MOST_BYTES: usize = 400_000;
const FILE_BYTES: usize = 100_000;
/// A longer literal is a sample, and one that is longer still is left out.
const WORD: usize = 8;
const SAMPLE: usize = 200;
const MOST: usize = 600;
/// How many literals of one file are taken before the other files have had their turn, so that a table crowds none out.
const FIRST: usize = 150;

#[derive(Default)]
pub(crate) struct Library {
    pub chars: Vec<i128>,
    pub words: Vec<Vec<i128>>,
    pub samples: Vec<Vec<i128>>,
    /// It is for a list of bytes, so it takes binary data too.
    is_binary: bool,
    known: BTreeSet<Vec<i128>>,
    read: usize,
    /// How many more literals the file at hand may add, and those that have had to wait.
    room: usize,
    waiting: Vec<Vec<i128>>,
}

impl Library {
    pub fn new(is_binary: bool) -> Self {
        Self { is_binary, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.known.is_empty()
    }

    /// Reads the packages whose compiler has written the lists of files at `lists`. What is missing is passed over.
    pub fn read_packages(&mut self, lists: &[&str]) {
        for root in lists.iter().filter_map(|list| package(Path::new(list))) {
            self.read_package(&root);
        }
    }

    pub fn read_package(&mut self, root: &Path) {
        let mut files = vec![root.join("README.md")];
        ["src", "tests", "examples"].into_iter().for_each(|folder| gather(&root.join(folder), 4, &mut files));
        for file in files {
            if self.read < MOST_BYTES {
                self.read_file(&std::fs::read_to_string(file).unwrap_or_default());
            }
        }
        self.admit_waiting();
    }

    pub fn read_source(&mut self, source: &str) {
        self.read_file(source);
        self.admit_waiting();
    }

    fn admit_waiting(&mut self) {
        self.room = usize::MAX;
        std::mem::take(&mut self.waiting).into_iter().for_each(|codes| self.add_codes(codes));
    }

    fn read_file(&mut self, source: &str) {
        self.room = FIRST;
        let (bytes, mut at) = (&source.as_bytes()[..source.len().min(FILE_BYTES)], 0);
        self.read += bytes.len();
        while at < bytes.len() {
            at = match bytes[at] {
                b'"' => self.text(source, at),
                b'\'' => self.character(source, at),
                b'[' if self.is_binary => self.list(source, at),
                b'x' if self.is_binary && source[..at].ends_with('0') => self.magic(source, at),
                _ => at + 1,
            };
        }
    }

    fn list(&mut self, source: &str, at: usize) -> usize {
        let Some(bytes) = packets::list(&source[at + 1..]) else { return at + 1 };
        self.add_bytes(&bytes);
        at + source[at..].find(']').unwrap_or(1)
    }

    fn magic(&mut self, source: &str, at: usize) -> usize {
        let mut bytes = packets::magic(&source[at + 1..]).unwrap_or_default();
        self.add_bytes(&bytes);
        bytes.reverse();
        self.add_bytes(&bytes);
        at + 1
    }

    /// Adds the literal that starts at `at`, and tells where it ends.
    fn character(&mut self, source: &str, at: usize) -> usize {
        match super::lexer::unescape(&source[at + 1..]).filter(|(_, rest)| rest.starts_with('\'')) {
            Some((letter, rest)) => {
                self.add(letter.to_string());
                source.len() - rest.len() + 1
            }
            None => at + 1,
        }
    }

    /// The same for a string. One that goes on in the next line may be a stray quote, so it must be raw to count.
    fn text(&mut self, source: &str, at: usize) -> usize {
        let before = source[..at].trim_end_matches('#');
        let mut rest = &source[at + 1..];
        if before.ends_with('r') && !before[..before.len() - 1].ends_with(|it: char| it.is_alphanumeric() && it != 'b')
        {
            let end = format!("\"{}", &source[before.len()..at]);
            let Some((text, rest)) = rest.split_once(&end) else { return at + 1 };
            self.add(text.to_owned());
            return source.len() - rest.len();
        }
        let mut text = String::new();
        while !rest.starts_with(['"', '\n'])
            && let Some((next, after)) = super::lexer::unescape(rest)
        {
            if rest.starts_with("\\\n") {
                rest = after.trim_start();
            } else {
                text.push(next);
                rest = after;
            }
        }
        match rest.starts_with('"') {
            true if self.is_binary && before.ends_with('b') => {
                self.add_bytes(&Vec::from_iter(text.chars().map(|letter| letter as u8)))
            }
            true => self.add(text),
            false => {}
        }
        source.len() - rest.len() + 1
    }

    fn add(&mut self, text: String) {
        let is_message = text.contains("{}")
            || text.split(' ').filter(|word| word.len() > 1 && word.bytes().all(|it| it.is_ascii_lowercase())).count()
                > 3;
        if let Some(bytes) = packets::dump(&text).filter(|_| self.is_binary) {
            self.add_bytes(&bytes);
        }
        if text.len() <= SAMPLE && !is_message {
            self.add_codes(text.chars().map(|letter| letter as i128).collect());
        }
    }

    fn add_bytes(&mut self, bytes: &[u8]) {
        self.add_codes(bytes.iter().take(SAMPLE).copied().map(packets::code).collect());
    }

    fn add_codes(&mut self, codes: Vec<i128>) {
        if codes.is_empty() || self.known.contains(&codes) {
            return;
        }
        if self.room == 0 {
            return self.waiting.push(codes);
        }
        self.room -= 1;
        self.known.insert(codes.clone());
        match codes[..] {
            [only] if self.chars.len() < MOST => self.chars.push(only),
            [_] => {}
            _ if codes.len() <= WORD && self.words.len() < MOST => self.words.push(codes),
            _ if codes.len() > WORD && self.samples.len() < MOST => self.samples.push(codes),
            _ => {}
        }
    }
}

/// The folder of the package whose first source file is named in `list`.
fn package(list: &Path) -> Option<PathBuf> {
    let rule = std::fs::read_to_string(list).ok()?;
    let files = rule.lines().next()?.split_once(": ")?.1.replace("\\ ", "\0");
    let first = PathBuf::from(files.split(' ').next()?.replace('\0', " "));
    // Within a workspace the path starts from its root, which is one of the folders above this test's.
    let here = std::env::current_dir().ok()?;
    let first = here.ancestors().map(|folder| folder.join(&first)).find(|file| file.is_file())?;
    first.ancestors().find(|folder| folder.join("Cargo.toml").is_file()).map(Path::to_owned)
}

fn gather(folder: &Path, depth: u8, files: &mut Vec<PathBuf>) {
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
    paths.sort();
    for path in paths {
        if path.extension().is_some_and(|end| end == "rs") {
            files.push(path);
        } else if depth > 0 {
            gather(&path, depth - 1, files);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_in_one_file_leaves_room_for_the_next() {
        let mut library = Library::default();
        library.read_file(&format!("{:?}", Vec::from_iter((100..999).map(|number| number.to_string()))));
        library.read_source("\"if\"");
        assert!(library.words.contains(&vec![105, 102]) && library.words.len() == MOST);
    }

    #[test]
    fn it_finds_literals_in_code_and_in_docs() {
        let mut library = Library::default();
        library.read_source(
            "/// It's a 5\" disk: `parse(\"x\")`\n/// parse(\"1.2.3-beta\");\n\
             fn f<'a>(t: &'a str) { t.split(';'); b'\\n'; \"né\\t\"; r#\"{\"a\": [10]}\"#; \"this is only some message\" }",
        );
        let text =
            |codes: &Vec<i128>| String::from_iter(codes.iter().map(|code| char::from_u32(*code as u32).unwrap()));
        assert_eq!(text(&library.chars), ";\n");
        assert!(library.words.iter().map(text).any(|word| word == "né\t"));
        assert!(library.samples.iter().map(text).skip(1).eq(["1.2.3-beta", "{\"a\": [10]}"]));
    }
}
