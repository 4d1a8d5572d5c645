//! Turns the report's types into JSON, and back.

use crate::model::json::Json;
use std::fmt::Write;
use std::path::PathBuf;

pub(super) trait Codec: Sized {
    fn encode(&self) -> Json;

    fn decode(json: &Json) -> Option<Self>;
}

/// Declares a struct that is an object in JSON. The fields of the member after `..` stand beside the others.
macro_rules! object {
    ($(#[$attribute:meta])* $vis:vis struct $name:ident {
        $($(#[$doc:meta])* $field_vis:vis $field:ident: $ty:ty,)*
        $(.. $flat_vis:vis $flat:ident: $flat_ty:ty,)?
    }) => {
        $(#[$attribute])*
        $vis struct $name {
            $($(#[$doc])* $field_vis $field: $ty,)*
            $($flat_vis $flat: $flat_ty,)?
        }

        impl $crate::report::codec::Codec for $name {
            fn encode(&self) -> $crate::model::json::Json {
                let fields = [$((stringify!($field).to_owned(), self.$field.encode())),*].into_iter();
                $(let fields = fields.chain($crate::report::codec::fields(self.$flat.encode()));)?
                $crate::model::json::Json::Object(fields.collect())
            }

            fn decode(json: &$crate::model::json::Json) -> Option<Self> {
                Some(Self {
                    $($field: <$ty>::decode(json.field(stringify!($field))?)?,)*
                    $($flat: <$flat_ty>::decode(json)?,)?
                })
            }
        }
    };
}

/// Declares an enum that is a string in JSON.
macro_rules! names {
    ($(#[$attribute:meta])* $vis:vis enum $name:ident { $($(#[$mark:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$attribute])*
        $vis enum $name {
            $($(#[$mark])* $variant,)*
        }

        impl $crate::report::codec::Codec for $name {
            fn encode(&self) -> $crate::model::json::Json {
                $crate::model::json::Json::Text(match self { $(Self::$variant => $text,)* }.to_owned())
            }

            fn decode(json: &$crate::model::json::Json) -> Option<Self> {
                match json.text()? {
                    $($text => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

pub(super) use {names, object};

pub(super) fn fields(object: Json) -> Vec<(String, Json)> {
    if let Json::Object(fields) = object { fields } else { Vec::new() }
}

macro_rules! words {
    ($($ty:ty),*) => {$(
        impl Codec for $ty {
            fn encode(&self) -> Json {
                Json::Word(self.to_string())
            }

            fn decode(json: &Json) -> Option<Self> {
                json.word()?.parse().ok()
            }
        }
    )*};
}

words!(bool, u32, u64, u128, usize, f64);

impl Codec for String {
    fn encode(&self) -> Json {
        Json::Text(self.clone())
    }

    fn decode(json: &Json) -> Option<Self> {
        json.text().map(str::to_owned)
    }
}

/// Cargo takes only paths that are UTF-8. Any other comes back as a file that is not there, and so as out of date.
impl Codec for PathBuf {
    fn encode(&self) -> Json {
        Json::Text(self.to_string_lossy().into_owned())
    }

    fn decode(json: &Json) -> Option<Self> {
        json.text().map(Self::from)
    }
}

impl<T: Codec> Codec for Option<T> {
    fn encode(&self) -> Json {
        self.as_ref().map_or_else(|| Json::Word("null".to_owned()), T::encode)
    }

    fn decode(json: &Json) -> Option<Self> {
        if json.word() == Some("null") { Some(None) } else { T::decode(json).map(Some) }
    }
}

impl<T: Codec> Codec for Vec<T> {
    fn encode(&self) -> Json {
        Json::List(self.iter().map(T::encode).collect())
    }

    fn decode(json: &Json) -> Option<Self> {
        json.list()?.iter().map(T::decode).collect()
    }
}

impl<A: Codec, B: Codec> Codec for (A, B) {
    fn encode(&self) -> Json {
        Json::List(vec![self.0.encode(), self.1.encode()])
    }

    fn decode(json: &Json) -> Option<Self> {
        let [first, second] = json.list()? else { return None };
        Some((A::decode(first)?, B::decode(second)?))
    }
}

/// The keys must be strings in JSON.
impl<K: Codec + Ord, V: Codec> Codec for std::collections::BTreeMap<K, V> {
    fn encode(&self) -> Json {
        let field = |(key, value): (&K, &V)| Some((key.encode().text()?.to_owned(), value.encode()));
        Json::Object(self.iter().filter_map(field).collect())
    }

    fn decode(json: &Json) -> Option<Self> {
        let entry = |(key, value)| Some((K::decode(&Json::Text(key))?, V::decode(&value)?));
        fields(json.clone()).into_iter().map(entry).collect()
    }
}

/// With one value to a line.
pub(super) fn print(value: &impl Codec) -> String {
    let mut out = String::new();
    write(&mut out, &value.encode(), "\n");
    out
}

/// `margin` starts a line at this value's depth.
fn write(out: &mut String, json: &Json, margin: &str) {
    let (brackets, members): (_, Vec<_>) = match json {
        Json::Word(word) => return out.push_str(word),
        Json::Text(text) => return quote(out, text),
        Json::List(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
        Json::Object(fields) => (['{', '}'], fields.iter().map(|(key, value)| (Some(key), value)).collect()),
    };
    let inner = format!("{margin}  ");
    out.push(brackets[0]);
    for (at, (key, value)) in members.iter().enumerate() {
        out.push_str(&inner);
        if let Some(key) = key {
            quote(out, key);
            out.push_str(": ");
        }
        write(out, value, &inner);
        out.push_str(if at + 1 < members.len() { "," } else { margin });
    }
    out.push(brackets[1]);
}

fn quote(out: &mut String, text: &str) {
    out.push('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => out.extend(['\\', letter]),
            '\n' => out.push_str("\\n"),
            '\0'..' ' => _ = write!(out, "\\u{:04x}", u32::from(letter)),
            _ => out.push(letter),
        }
    }
    out.push('"');
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn what_is_printed_is_read_back(texts in proptest::collection::vec("(?s)[\\x00-\\x7f]{0,9}.{0,3}", 0..4), n: u64) {
            let value = (texts, (Some(n), None::<bool>));
            let printed = print(&value);
            assert!(!printed.contains(|letter| letter < ' ' && letter != '\n'));
            assert_eq!(Codec::decode(&Json::parse(&printed).unwrap()), Some(value));
        }
    }
}
