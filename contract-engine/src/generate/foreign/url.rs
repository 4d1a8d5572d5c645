//! The URLs of `url`.

use crate::generate::mapped::leaves;
use crate::generate::source::Source;
use crate::generate::word::Word;
use std::net::{Ipv4Addr, Ipv6Addr};
use url::{Host, ParseError, Url};

/// What it costs to parse one, counted in choices.
const TOIL: u64 = 12;

leaves! {
    Url, FOREIGN, |source| {
        source.chooser().toil += TOIL;
        let mut url = start(source)?;
        // What a kind of URL cannot have, such as a port of a file, is left off.
        if let Some(port) = source.draw::<Option<u16>>()? {
            let _ = url.set_port(Some(port));
        }
        if let Some((Word(name), password)) = source.draw::<Option<(Word, Option<Word>)>>()? {
            let _ = url.set_username(&name);
            let _ = url.set_password(password.as_ref().map(|password| &*password.0));
        }
        let steps: Vec<Word> = source.draw()?;
        if !steps.is_empty() {
            url.set_path(&steps.iter().map(|step| &*step.0).collect::<Vec<_>>().join("/"));
        }
        for (Word(key), Word(value)) in source.draw::<Vec<(Word, Word)>>()? {
            url.query_pairs_mut().append_pair(&key, &value);
        }
        url.set_fragment(source.draw::<Option<Word>>()?.as_ref().map(|fragment| &*fragment.0));
        Some(url)
    };
    Host, FOREIGN, |source| match source.__variant(6, 0)? {
        0 => Some(Self::Domain("example.com".to_owned())),
        1 => Some(Self::Domain("localhost".to_owned())),
        2 => source.draw::<Ipv4Addr>().map(Self::Ipv4),
        3 => source.draw::<Ipv6Addr>().map(Self::Ipv6),
        4 => Self::parse(&source.draw::<Word>()?.0).ok(),
        // A name that only ends in one that the code knows.
        _ => Self::parse(&format!("{}{}", source.one_of(["a", "a."])?, source.draw::<Word>()?.0)).ok(),
    };
    ParseError, FOREIGN, |source| {
        source.one_of([Self::RelativeUrlWithoutBase, Self::EmptyHost, Self::InvalidPort, Self::InvalidDomainCharacter])
    };
}

/// A scheme with its host, if it has one, or a URL that the code names.
fn start(source: &mut Source) -> Option<Url> {
    let text = match source.__variant(7, 0)? {
        0 => format!("https://{}", source.draw::<Host>()?),
        1 => format!("http://{}", source.draw::<Host>()?),
        2 => "file:///".to_owned(),
        3 => "mailto:a".to_owned(),
        4 => format!("app://{}", source.draw::<Host>()?),
        5 => format!("{}://{}", source.draw::<Word>()?.0, source.draw::<Host>()?),
        _ => source.draw::<Word>()?.0,
    };
    text.parse().ok()
}
