//! The values of `serde_json`.

use super::entries::in_any_order;
use crate::choice::order::Kind;
use crate::generate::mapped::leaves;
use crate::generate::sequences::ANY_LENGTH;
use crate::generate::source::Source;
use crate::generate::word::{Word, spelt};
use crate::search::chooser::Mode;
use serde_json::{Map, Number, Value};

const STRING: i128 = 3;
const ARRAY: i128 = 4;
const OBJECT: i128 = 5;
/// The most words that are the keys of one object.
const KEYS: usize = 12;
/// The percentage of sampled objects that have them all.
const RECORDS: usize = 60;
/// How the values in such an object mostly start: as a flag, a whole number, a string, a short list or an object.
const FIELDS: [&[i128]; 8] = [&[1], &[1], &[2, 0], &[2, 0], &[STRING], &[STRING], &[ARRAY, 1], &[OBJECT]];
const MOSTLY: usize = 90;
/// What a value costs to build, counted in choices.
const TOIL: u64 = 1;

/// Offers what holds one thing: a list of one, and for each of the code's words, that word and an object with that key.
fn offer_steps(source: &Source) {
    let words = &source.dictionary().texts;
    let is_outermost = source.chooser().toil == TOIL;
    if is_outermost && source.chooser().mode == Mode::Sample {
        // Most code wants an object there.
        source.landmarks_by_chance(RECORDS, 1, &|_| vec![OBJECT]);
    }
    source.landmarks(1 + 2 * words.len(), &|at| match at.checked_sub(1) {
        None => vec![ARRAY, 1],
        Some(at) if at % 2 == 0 => [vec![OBJECT, 1], spelt(&words[at / 2])].concat(),
        Some(at) => [vec![STRING], spelt(&words[at / 2])].concat(),
    });
}

/// An object with each of the code's words for a key, so that it gets past a test for several.
fn record(source: &mut Source) -> Option<Map<String, Value>> {
    let words = &source.dictionary().texts;
    let mut map = Map::new();
    let mut keys = words.iter();
    source.chooser().visit(vec![words.len().min(KEYS) as i128]);
    let is_built = source.sequence(Kind::Length, ANY_LENGTH, |source, _| {
        source.chooser().visit(keys.next().map(|key| spelt(key)).unwrap_or_default());
        let key = source.draw()?;
        if source.chooser().mode == Mode::Sample {
            source.landmarks_by_chance(MOSTLY, FIELDS.len(), &|at| FIELDS[at].to_vec());
        }
        map.insert(key, source.draw()?);
        Some(true)
    });
    is_built.then_some(map)
}

leaves! {
    Value, NONE, |source| source.__group(|source| {
        source.chooser().toil += TOIL;
        offer_steps(source);
        match source.choose(Kind::Variant, 0, OBJECT)? {
            0 => Some(Self::Null),
            1 => source.draw().map(Self::Bool),
            2 => source.draw().map(Self::Number),
            STRING => source.draw().map(|Word(text)| Self::String(text)),
            ARRAY => source.draw().map(Self::Array),
            _ => source.draw().map(Self::Object),
        }
    });
    Number, NONE, |source| {
        if source.draw()? {
            return Self::from_f64(source.draw()?);
        }
        source.landmarks_among(&[[i64::MAX.into()], [i128::from(i64::MAX) + 1]]);
        let whole = source.integer(i64::MIN.into(), u64::MAX.into())?;
        Some(if whole < 0 { (whole as i64).into() } else { (whole as u64).into() })
    };
    // Under the feature `preserve_order`, the order of keys shows.
    Map<String, Value>, NONE, Sequence, |source| {
        let has_words = source.dictionary().texts.len() > 1;
        if source.chooser().which_landmark(has_words.into(), RECORDS).is_some() {
            return record(source);
        }
        let mut map = Self::new();
        in_any_order(source, |Word(key), value| map.insert(key, value).is_none()).then_some(map)
    };
    serde_json::Error, FOREIGN, |source| serde_json::from_str::<u8>(source.one_of(["x", "", "null"])?).err();
}
