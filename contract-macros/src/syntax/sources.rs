//! The text of the crate that is being built, for what no single item shows.
//!
//! Like the outline, it may be missing. It serves to leave out what could not compile or would be of no use.

use super::lexer::{is_letter, token_length};
use super::text::file_on_disk;
use proc_macro2::Span;
use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The names and the punctuation of the crate's files, each with a space on both sides.
pub struct Sources(Rc<Text>);

#[derive(Default)]
struct Text {
    words: String,
    /// Where each row of words that has been asked for ends. A search takes long in an unoptimised macro.
    ends: RefCell<HashMap<String, Vec<usize>>>,
}

impl Sources {
    /// The files below the crate's root, and the one that holds `span`. One process of the compiler reads them once.
    pub fn around(span: Span) -> Self {
        thread_local!(static READ: RefCell<HashMap<Option<PathBuf>, Rc<Text>>> = RefCell::default());
        let is_source = |path: &PathBuf| path.extension() == Some("rs".as_ref());
        let root = std::env::args_os().map(PathBuf::from).find(is_source).and_then(|it| std::path::absolute(it).ok());
        let folder = root.as_deref().and_then(Path::parent);
        // The files beside a test or an example are other crates.
        let is_alone = root.as_ref().is_some_and(|root| !root.ends_with("lib.rs") && !root.ends_with("main.rs"));
        let is_ours = |path: &PathBuf| {
            folder.is_some_and(|it| path.starts_with(it))
                && (!is_alone || path.parent() != folder || root.as_ref() == Some(path))
        };
        let outside = file_on_disk(span).map(PathBuf::from).filter(|own| !is_ours(own));
        let read = || {
            let mut paths = Vec::new();
            folder.into_iter().for_each(|folder| gather(folder, 8, &mut paths));
            let words = paths
                .into_iter()
                .filter(is_ours)
                .chain(outside.clone())
                .filter(is_source)
                .flat_map(std::fs::read_to_string)
                .map(words)
                .collect();
            Rc::new(Text { words, ..Text::default() })
        };
        Self(READ.with_borrow_mut(|known| Rc::clone(known.entry(outside.clone()).or_insert_with(read))))
    }

    /// Only the file that holds `span`.
    pub fn of_file(span: Span) -> Self {
        let source = file_on_disk(span).and_then(|path| std::fs::read_to_string(path).ok());
        Self(Rc::new(Text { words: source.map(words).unwrap_or_default(), ..Text::default() }))
    }

    /// Whether `words` stand in a row somewhere.
    pub fn has(&self, words: &str) -> bool {
        self.after(words).next().is_some()
    }

    /// What follows each place where they do.
    pub fn after(&self, words: &str) -> impl Iterator<Item = &str> {
        let find = |words: &String| self.0.words.match_indices(words).map(|(at, _)| at + words.len()).collect();
        let ends = self.0.ends.borrow_mut().entry(format!(" {words} ")).or_insert_with_key(find).clone();
        ends.into_iter().map(|end| &self.0.words[end..])
    }

    /// What follows each place where `words` are followed by a path that ends in `name`.
    pub fn after_path(&self, words: &str, name: &str) -> impl Iterator<Item = &str> {
        self.after(words).filter_map(move |mut rest| {
            loop {
                let (first, next) = rest.split_once(' ')?;
                match next.strip_prefix(": : ") {
                    Some(next) => rest = next,
                    None => return (first == name).then_some(next),
                }
            }
        })
    }

    /// Whether the struct `name` holds only standard types that cannot change behind a shared reference.
    pub fn is_frozen(&self, name: &str) -> bool {
        const PLAIN: &str = "Vec VecDeque String Option Box BTreeMap BTreeSet BinaryHeap HashMap HashSet PhantomData \
                             Clone Copy Ord Eq Hash Default";
        let is_plain = |word: &str| {
            let is_type = word.len() > 1 && word.starts_with(char::is_uppercase) || ["dyn", "*", "fn"].contains(&word);
            !is_type || PLAIN.split(' ').any(|plain| plain == word)
        };
        let declaration = format!("struct {name}");
        let fields = |rest: &str| {
            let mut depth = 0;
            let is_within = |word: &&str| {
                depth += i32::from(*word == "[") - i32::from(*word == "]");
                *word != "}" && (*word != ";" || depth > 0)
            };
            rest.split(' ').take_while(is_within).all(is_plain)
        };
        self.has(&declaration) && self.after(&declaration).all(fields)
    }
}

fn gather(folder: &Path, depth: u8, found: &mut Vec<PathBuf>) {
    for path in std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        match path.is_dir() {
            true if depth > 0 && !path.join("Cargo.toml").exists() && !path.join("CACHEDIR.TAG").exists() => {
                gather(&path, depth - 1, found);
            }
            true => {}
            false => found.push(path),
        }
    }
}

fn words(source: String) -> String {
    let (bytes, mut words, mut at) = (source.as_bytes(), String::from(" "), 0);
    while at < bytes.len() {
        let end = at + token_length(bytes, at);
        if is_letter(bytes[at]) && is_letter(bytes[end - 1]) || end == at + 1 && bytes[at].is_ascii_punctuation() {
            words.push_str(source.get(at..end).unwrap_or_default());
            words.push(' ');
        }
        at = end;
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(source: &str) -> Sources {
        Sources(Rc::new(Text { words: words(source.to_owned()), ..Text::default() }))
    }

    #[test]
    fn comments_and_strings_are_no_evidence() {
        let sources = of("// dyn Clock\nconst A: &str = \"dyn Clock\"; fn f(_: &dyn crate::time::Timer) {}");
        assert_eq!(sources.after_path("dyn", "Clock").count(), 0);
        assert_eq!(sources.after_path("dyn", "Timer").count(), 1);
    }

    #[test]
    fn only_a_struct_of_plain_fields_is_frozen() {
        let sources = of("struct A<T> { a: Vec<T>, b: [u8; 2] } struct B([u8; 2], Cell<u8>); struct C { a: Other }");
        assert_eq!(["A", "B", "C", "D"].map(|name| sources.is_frozen(name)), [true, false, false, false]);
    }
}
