//! Reads JSON: what cargo says of a package, and the report's records.
//!
//! serde_json is no choice here. Its `impl PartialEq<Value> for u8` stops `assert_eq!(bytes, [])` from compiling in
//! every crate that links it, however indirectly.

use std::str::Chars;

/// Far deeper than anything that we read, and shallow enough for any stack.
const DEEPEST: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Json {
    /// A number, a boolean or `null`, as it is spelt.
    Word(String),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn parse(text: &str) -> Option<Self> {
        let mut reader = Reader { rest: text };
        reader.value(0).filter(|_| reader.rest.trim().is_empty())
    }

    pub fn field(&self, name: &str) -> Option<&Self> {
        let Self::Object(fields) = self else { return None };
        fields.iter().find(|(key, _)| key == name).map(|(_, value)| value)
    }

    pub fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    pub fn list(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn value(&mut self, depth: usize) -> Option<Json> {
        if depth > DEEPEST {
            None
        } else if self.eat('[') {
            self.items(']', |reader| reader.value(depth + 1)).map(Json::List)
        } else if self.eat('{') {
            let field = |reader: &mut Self| {
                let key = reader.text().filter(|_| reader.eat(':'))?;
                Some((key, reader.value(depth + 1)?))
            };
            self.items('}', field).map(Json::Object)
        } else if self.rest.starts_with('"') {
            self.text().map(Json::Text)
        } else {
            let end = self.rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
            let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = rest;
            (!word.is_empty()).then(|| Json::Word(word.to_owned()))
        }
    }

    fn items<T>(&mut self, close: char, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(',') {
                return None;
            }
            items.push(item(self)?);
        }
        Some(items)
    }

    fn text(&mut self) -> Option<String> {
        let mut chars = self.eat('"').then(|| self.rest.chars())?;
        let mut text = String::new();
        loop {
            match chars.next()? {
                '"' => break,
                '\\' => text.push(escaped(&mut chars)?),
                plain => text.push(plain),
            }
        }
        self.rest = chars.as_str();
        Some(text)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest = self.rest.trim_ascii_start();
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }
}

/// What follows a backslash. Neither cargo nor we write surrogate pairs, so those are refused.
fn escaped(chars: &mut Chars<'_>) -> Option<char> {
    Some(match chars.next()? {
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => char::from_u32(u32::from_str_radix(&String::from_iter(chars.take(4)), 16).ok()?)?,
        same @ ('"' | '\\' | '/') => same,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::Json;

    const SAMPLE: &str = r#"{ "a": [1.5e-3, true, {}], "b\n": "C:\\x \"é\" \u0007" }"#;

    #[test]
    fn values_and_escapes_are_read() {
        let json = Json::parse(SAMPLE).unwrap();
        let items = json.field("a").unwrap().list().unwrap();
        assert_eq!(Vec::from_iter(items.iter().map(Json::word)), [Some("1.5e-3"), Some("true"), None]);
        assert_eq!(json.field("b\n").unwrap().text(), Some("C:\\x \"é\" \x07"));
    }

    #[test]
    fn a_broken_document_is_refused() {
        let halves = SAMPLE.char_indices().map(|(at, _)| &SAMPLE[..at]);
        for text in halves.chain(["[1 2]", "[1,]", "{1:2}", "1 1", r#""\ud800""#, &"[".repeat(100_000)]) {
            assert_eq!(Json::parse(text), None, "{text}");
        }
    }
}
