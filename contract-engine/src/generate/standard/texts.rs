//! Paths, and the strings of C and of the system, in each of their forms.

use crate::choice::gaps::Gaps;
use crate::choice::order::{Kind, NOT_UTF8};
use crate::generate::leaks;
use crate::generate::mapped::{generators, leaves};
use crate::generate::pointee::targets;
use crate::generate::sequences::ANY_LENGTH;
use crate::generate::source::{Enumerate, Source};
use crate::generate::word::offer_words;
use std::ffi::{CStr, CString, OsStr, OsString};
use std::path::{Component, Path, PathBuf};

/// The percentage of samples that are just one of the code's own words.
const WORDS: usize = 10;

impl Enumerate for OsString {
    const GAPS: Gaps = Gaps::STATES;

    #[inline]
    fn enumerate(source: &mut Source) -> Option<Self> {
        let mut text = Self::new();
        offer_words(source, WORDS);
        let built = source.sequence(Kind::TextLength, ANY_LENGTH, |source, _| {
            match source.choose(Kind::Char, NOT_UTF8, char::MAX as i128)? {
                NOT_UTF8 => text.push(not_utf8()?),
                code => text.push(char::from_u32(code as u32)?.encode_utf8(&mut [0; 4])),
            }
            Some(true)
        });
        built.then_some(text)
    }
}

#[cfg(unix)]
fn not_utf8() -> Option<OsString> {
    Some(std::os::unix::ffi::OsStringExt::from_vec(vec![0xFF]))
}

#[cfg(windows)]
fn not_utf8() -> Option<OsString> {
    Some(std::os::windows::ffi::OsStringExt::from_wide(&[0xD800]))
}

#[cfg(not(any(unix, windows)))]
fn not_utf8() -> Option<OsString> {
    None
}

leaves! {
    CString, NONE, |source| {
        let byte = |source: &mut Source| source.integer(1, u8::MAX.into()).map(|byte| byte as u8);
        offer_words(source, WORDS);
        Self::new(source.vector(Kind::ByteLength, ANY_LENGTH, byte)?).ok()
    };
}

generators! {
    [] PathBuf, STATES, |source| source.draw::<OsString>().map(Self::from);
    [] Component<'_>, STATES, |source| source.draw::<&Path>()?.components().next();
    [] &mut str, NONE, Sequence, |source| {
        let start = source.chooser().len;
        Some(leaks::leak(source.draw::<Box<str>>()?, source, start))
    };
    [] std::str::Chars<'_>, NONE, |source| source.draw().map(str::chars);
    [] std::io::IoSlice<'_>, NONE, Sequence, |source| source.draw().map(Self::new);
    [] std::io::IoSliceMut<'_>, NONE, Sequence, |source| source.draw().map(Self::new);
}

targets! {
    Path, false, |source| source.draw().map(PathBuf::into_boxed_path);
    OsStr, false, |source| source.draw().map(OsString::into_boxed_os_str);
    CStr, false, |source| source.draw().map(CString::into_boxed_c_str);
}
