//! Reads the strings in a TOML file that cargo has accepted. A parser's crates would be in every user's build.

/// A string, or an array of them.
#[derive(Debug, PartialEq)]
pub(super) enum Value {
    Text(String),
    List(Vec<String>),
}

impl Value {
    /// The words of the command that it stands for.
    pub fn words(self) -> Vec<String> {
        match self {
            Self::Text(text) => text.split_whitespace().map(str::to_owned).collect(),
            Self::List(words) => words,
        }
    }
}

/// A value, after the parts of its full key.
type Entry = (Vec<String>, Value);

/// The entries of `text`, up to any that cannot be read. A number or a boolean is given as its text.
pub(super) fn entries(text: &str) -> Vec<Entry> {
    let mut reader = Reader { rest: text.trim_start_matches('\u{feff}'), entries: Vec::new() };
    reader.tables();
    // The items of an array that never ends have no key.
    reader.entries.retain(|(key, _)| !key.is_empty());
    reader.entries
}

struct Reader<'a> {
    rest: &'a str,
    entries: Vec<Entry>,
}

impl Reader<'_> {
    fn tables(&mut self) -> Option<()> {
        let mut table = Vec::new();
        loop {
            if self.takes("[[") || self.takes("[") {
                table = self.key()?;
                (self.takes("]]") || self.takes("]")).then_some(())?;
            } else {
                self.entry(&table)?;
            }
        }
    }

    fn entry(&mut self, table: &[String]) -> Option<()> {
        let key = [table, &self.key()?].concat();
        self.takes("=").then_some(())?;
        self.value(key)
    }

    fn value(&mut self, key: Vec<String>) -> Option<()> {
        if self.takes("{") {
            while !self.takes("}") {
                self.entry(&key)?;
                self.takes(",");
            }
        } else if self.takes("[") {
            let first = self.entries.len();
            while !self.takes("]") {
                self.value(Vec::new())?;
                self.takes(",");
            }
            let text = |(_, value)| if let Value::Text(text) = value { Some(text) } else { None };
            let items = self.entries.drain(first..).filter_map(text).collect();
            self.entries.push((key, Value::List(items)));
        } else {
            let text = self.word("+.:")?;
            self.entries.push((key, Value::Text(text)));
        }
        Some(())
    }

    fn key(&mut self) -> Option<Vec<String>> {
        let mut parts = vec![self.word("")?];
        while self.takes(".") {
            parts.push(self.word("")?);
        }
        Some(parts)
    }

    /// A string, or a bare word that may hold `signs`.
    fn word(&mut self, signs: &str) -> Option<String> {
        if let Some(quote) = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| self.takes(quote)) {
            return self.string(quote);
        }
        let is_bare = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter) || signs.contains(letter);
        let (word, rest) = self.rest.split_at(self.rest.find(|letter| !is_bare(letter)).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!word.is_empty()).then(|| word.to_owned())
    }

    fn string(&mut self, quote: &str) -> Option<String> {
        let mut text = String::new();
        while !self.rest.starts_with(quote) {
            match self.letter()? {
                '\\' if quote.starts_with('"') => match self.letter()? {
                    'n' => text.push('\n'),
                    't' => text.push('\t'),
                    'u' => text.push(self.code_point(4)?),
                    'U' => text.push(self.code_point(8)?),
                    space if space.is_whitespace() => self.rest = self.rest.trim_start(),
                    escaped => text.push(escaped),
                },
                letter => text.push(letter),
            }
        }
        self.rest = &self.rest[quote.len()..];
        Some(text)
    }

    fn code_point(&mut self, digits: usize) -> Option<char> {
        let (number, rest) = self.rest.split_at_checked(digits)?;
        self.rest = rest;
        char::from_u32(u32::from_str_radix(number, 16).ok()?)
    }

    fn letter(&mut self) -> Option<char> {
        let letter = self.rest.chars().next()?;
        self.rest = &self.rest[letter.len_utf8()..];
        Some(letter)
    }

    /// Passes over spaces and comments, and then over `sign` if that comes next.
    fn takes(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let after = self.rest.strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::entries;

    fn last(text: &str) -> String {
        entries(text).pop().map(|(key, value)| format!("{} {:?}", key.join("/"), value.words())).unwrap_or_default()
    }

    #[test]
    fn every_spelling_of_an_entry_is_read() {
        for text in [
            "[a.'b.c']\nd = 'x y'",
            "n = 1.5 # [z]\ne = ''\n[ a ]\n\"b.c\" . d = \"\"\"x \\\n  \\u0079\"\"\"",
            "[[z]]\nlist = [{ p = true }, [1]]\n[a]\n'b.c' = { e = \"\\\"#\", d = [\n'x', # why\n\"y\",\n] }",
        ] {
            assert_eq!(last(text), r#"a/b.c/d ["x", "y"]"#, "{text}");
        }
    }

    #[test]
    fn a_comment_or_a_broken_entry_gives_nothing() {
        for text in ["# a = 'b'", "a = 'b", "a = ['b'", "a = {", "[a", "= 1"] {
            assert_eq!(last(text), "", "{text}");
        }
    }
}
