//! What stands around an item in its source file, which a macro's own input does not show.
//!
//! The file may be missing, and a macro may have made the item, so every answer is optional. They serve to word
//! errors and to leave out what could not compile or run, and never decide what a contract means.

use super::lexer::{is_letter, token_length};
use super::text::{line, located};
use super::tokens::unraw;
use proc_macro2::{Ident, Span};
use std::cell::RefCell;
use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::SystemTime;

/// An item or a statement, up to its `;` or its opening brace.
#[derive(Default)]
struct Header {
    /// Its names, `!` and `<`, but for those in parentheses other than a `derive`'s. Each has a space on both sides.
    words: String,
    /// The lines of its first and last words. Without any, the last is that of the header before it.
    first_line: u32,
    last_line: u32,
    parent: Option<usize>,
}

impl Header {
    fn push(&mut self, word: &str, line: u32) {
        if self.words.is_empty() {
            self.words.push(' ');
            self.first_line = line;
        }
        self.words.push_str(word);
        self.words.push(' ');
        self.last_line = line;
    }

    fn has(&self, word: &str) -> bool {
        self.words.contains(&format!(" {word} "))
    }

    /// The words that follow `keyword name`.
    fn after(&self, keyword: &str, name: &str) -> Option<&str> {
        self.words.split_once(&format!(" {keyword} {name} ")).map(|(_, after)| after)
    }

    fn keyword(&self) -> Option<&str> {
        self.words.split(' ').find(|word| matches!(*word, "fn" | "impl" | "trait" | "mod" | "!"))
    }
}

/// The headers of one file.
pub struct Outline {
    headers: Vec<Header>,
    /// The names of its functions, constants and statics.
    defined: HashSet<String>,
    is_root: bool,
}

/// A function, found in its file.
pub struct Surroundings {
    outline: Rc<Outline>,
    at: usize,
    name: String,
}

/// Tells whether a file has changed, as it does under an editor's long-lived macro server.
#[derive(PartialEq)]
struct Version {
    path: std::ffi::OsString,
    length: u64,
    modified: SystemTime,
}

impl Outline {
    /// The outline of the file that holds `span`.
    pub fn around(span: Span) -> Option<Rc<Self>> {
        Self::of_file(located(span)?.local_file()?)
    }

    fn of_file(path: PathBuf) -> Option<Rc<Self>> {
        // Items are expanded file by file, so one is enough.
        thread_local!(static LAST: RefCell<Option<(Version, Rc<Outline>)>> = const { RefCell::new(None) });
        let metadata = path.metadata().ok().filter(|it| it.is_file() && path.extension() == Some("rs".as_ref()))?;
        let version = Version { path: path.into(), length: metadata.len(), modified: metadata.modified().ok()? };
        LAST.with_borrow_mut(|last| {
            if let Some((_, outline)) = last.as_ref().filter(|(known, _)| *known == version) {
                return Some(Rc::clone(outline));
            }
            let path = std::path::absolute(&version.path).ok()?;
            let is_this = |argument| std::path::absolute(argument).is_ok_and(|input| input == path);
            let outline = Rc::new(Self::read(std::fs::read_to_string(&path).ok()?, std::env::args_os().any(is_this)));
            *last = Some((version, Rc::clone(&outline)));
            Some(outline)
        })
    }

    pub fn read(source: String, is_root: bool) -> Self {
        let bytes = source.as_bytes();
        let mut headers = Vec::<Header>::new();
        let mut header = Header::default();
        let mut line = 1;
        let mut depth = 0_usize;
        let mut parentheses = 0_usize;
        let mut lists_traits = false;
        let mut at = 0;
        while at < bytes.len() {
            let first = bytes[at];
            let end = at + token_length(bytes, at);
            match first {
                b'(' => {
                    lists_traits =
                        parentheses == 0 && (header.words.ends_with(" derive ") || header.words.ends_with(" make "));
                    depth += 1;
                    parentheses += 1;
                }
                b')' => {
                    depth = depth.saturating_sub(1);
                    parentheses = parentheses.saturating_sub(1);
                }
                b'[' => depth += 1,
                b']' => depth = depth.saturating_sub(1),
                b'{' | b'}' | b';' if depth == 0 => {
                    let parent = match first {
                        b'{' => Some(headers.len()),
                        b'}' => header.parent.and_then(|at| headers[at].parent),
                        _ => header.parent,
                    };
                    let next = Header { parent, last_line: header.last_line, ..Header::default() };
                    headers.push(std::mem::replace(&mut header, next));
                }
                b'<' if parentheses == 0 => header.push("<", line),
                b'!' if depth == 0 => header.push("!", line),
                // A raw string starts with a letter too.
                _ if is_letter(first) && is_letter(bytes[end - 1]) => {
                    let is_raw_prefix = first == b'r' && end == at + 1;
                    if (parentheses == 0 || lists_traits) && !is_raw_prefix {
                        header.push(source.get(at..end).unwrap_or_default(), line);
                    }
                }
                _ => {
                    while at < end {
                        line += (bytes[at] == b'\n') as u32;
                        at += 1;
                    }
                }
            }
            at = end;
        }
        let mut defined = HashSet::new();
        for header in &headers {
            let names = header.words.split(' ').zip(header.words.split(' ').skip(1));
            defined.extend(
                names.filter(|(word, _)| matches!(*word, "fn" | "const" | "static")).map(|(_, name)| name.to_owned()),
            );
        }
        Self { headers, defined, is_root }
    }

    /// Whether some word of `code` is the name of a function, a constant or a static in the file.
    pub fn defines_any(&self, code: &str) -> bool {
        let (bytes, mut at) = (code.as_bytes(), 0);
        while at < bytes.len() {
            let end = at + token_length(bytes, at);
            if is_letter(bytes[at]) && code.get(at..end).is_some_and(|word| self.defined.contains(word)) {
                return true;
            }
            at = end;
        }
        false
    }

    /// Whether the file declares a struct or an enum of this name, and none that is generic.
    pub fn has_plain_type(&self, name: &str) -> bool {
        let naming: Vec<&Header> = self.headers.iter().filter(|header| header.words.contains(name)).collect();
        let declarations = |keyword| naming.iter().filter_map(move |header| header.after(keyword, name));
        let mut all = declarations("struct").chain(declarations("enum")).peekable();
        all.peek().is_some() && !all.any(|after| after.starts_with('<')) && declarations("trait").next().is_none()
    }

    /// Whether the type `name` is declared here with a `derive` of `derived`.
    pub fn derives(&self, name: &Ident, derived: &str) -> bool {
        let (line, name) = (line(name.span()), unraw(name));
        let here = self.headers[self.headers.partition_point(|header| header.last_line < line)..].iter();
        let declares = |header: &&Header| header.after("struct", &name).or(header.after("enum", &name)).is_some();
        let declaration = here.take_while(|header| header.first_line <= line).find(declares);
        let attributes = declaration.and_then(|header| header.words.split_once(&format!(" {name} ")));
        attributes.is_some_and(|(attributes, _)| attributes.contains(&format!(" {derived} ")))
    }

    /// Whether `trait_variant` makes a second trait from `name`, each type of which then has `name` too.
    pub fn has_variant(&self, name: &str) -> bool {
        let declarations = self.headers.iter().filter(|header| header.after("trait", name).is_some());
        let mut made = declarations.filter_map(|header| header.words.split_once(" make ")?.1.split(' ').next());
        made.any(|first| !["Send", "Sync"].contains(&first))
    }

    /// The function `name` on `line`, unless it is part of a macro.
    pub fn find(self: Rc<Self>, name: &str, line: u32) -> Option<Surroundings> {
        let first = self.headers.partition_point(|header| header.last_line < line);
        let here = (first..self.headers.len()).take_while(|at| self.headers[*at].first_line <= line);
        let mut found = here.filter(|at| self.headers[*at].after("fn", name).is_some());
        let (Some(at), None) = (found.next(), found.next()) else { return None };
        Some(Surroundings { outline: self, at, name: name.to_owned() }).filter(|found| !found.is_within("!"))
    }
}

impl Surroundings {
    pub fn of(function: &Ident) -> Option<Self> {
        Outline::around(function.span())?.find(&unraw(function), line(function.span()))
    }

    /// The keyword of the item that holds the function.
    pub fn holder(&self) -> Option<&str> {
        self.outline.headers[self.outline.headers[self.at].parent?].keyword()
    }

    /// Whether an item with this keyword holds it, at any depth.
    pub fn is_within(&self, keyword: &str) -> bool {
        let headers = &self.outline.headers;
        let mut enclosing = std::iter::successors(headers[self.at].parent, |at| headers[*at].parent);
        enclosing.any(|at| headers[at].keyword() == Some(keyword))
    }

    pub fn is_at_the_root(&self) -> bool {
        self.outline.is_root && self.outline.headers[self.at].parent.is_none()
    }

    /// Whether a function of the same name stands beside it under `#[provides]`, whatever the configuration.
    pub fn is_also_provided(&self) -> bool {
        let own = &self.outline.headers[self.at];
        let is_twin = |header: &Header| header.parent == own.parent && header.after("fn", &self.name).is_some();
        let twins = || self.outline.headers.iter().filter(|header| is_twin(header));
        twins().any(|header| header.has("provides") && !header.has("requires"))
            && !twins().any(|header| header.has("cfg") || header.has("cfg_attr"))
    }
}

#[cfg(test)]
mod tests {
    use super::Outline;
    use std::rc::Rc;

    #[test]
    fn a_file_is_read_again_only_after_an_edit() {
        let path = std::env::temp_dir().join(format!("contract-outline-{}.rs", std::process::id()));
        let outline = || Outline::of_file(path.clone()).unwrap();
        std::fs::write(&path, "struct A;").unwrap();
        let first = outline();
        let again = outline();

        // An edit that keeps the length.
        std::fs::write(&path, "struct B;").unwrap();
        std::fs::File::options().write(true).open(&path).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
        let edited = outline();
        std::fs::remove_file(&path).unwrap();

        assert!(first.has_plain_type("A") && Rc::ptr_eq(&first, &again));
        assert!(edited.has_plain_type("B") && !edited.has_plain_type("A"));
    }

    #[test]
    fn a_function_is_found_on_any_line_of_its_header() {
        let source = "impl É {\n#[inline]\nfn\nü<T>()\nwhere T: Ord {}\n}\nfn f() { 'é'; fn g() {} } fn h() {}";
        let outline = Rc::new(Outline::read(source.to_owned(), false));
        let holder = |name, line| Rc::clone(&outline).find(name, line).map(|it| it.holder().map(str::to_owned));
        assert_eq!(holder("ü", 4), Some(Some("impl".to_owned())));
        assert_eq!(holder("ü", 7), None);
        assert_eq!(holder("g", 7), Some(Some("fn".to_owned())));
        assert_eq!(holder("h", 7), Some(None));
    }
}
