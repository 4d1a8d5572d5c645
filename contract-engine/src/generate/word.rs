//! Text that is often one of the code's own words, as a key or a message is.

use super::mapped::generators;
use super::source::Source;

/// The percentage of samples that take a word where there is one.
const WORDS: usize = 70;

pub(super) struct Word(pub String);

generators! {
    [] Word, NONE, |source| {
        offer_words(source, WORDS);
        source.draw().map(Self)
    };
}

/// Makes the code's own words the landmarks of the text that is drawn next.
pub(super) fn offer_words(source: &Source, chance: usize) {
    let texts = &source.dictionary().texts;
    source.landmarks_by_chance(chance, texts.len(), &|at| spelt(&texts[at]));
}

/// The choices that build a text.
pub(super) fn spelt(text: &[i128]) -> Vec<i128> {
    [&[text.len() as i128], text].concat()
}
