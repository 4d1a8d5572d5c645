//! Tells std's traits from others of the same name.

use super::sources::Sources;
use super::tokens::first_span;

/// Traits that are in scope everywhere.
const PRELUDE: &str = "AsMut AsRef Clone Default DoubleEndedIterator Drop Eq ExactSizeIterator Extend From \
    FromIterator Into IntoIterator Iterator Ord PartialEq PartialOrd TryFrom";
/// Those with laws that must be imported, and so may come by a glob.
const IMPORTED: [&str; 5] = ["FromStr", "FusedIterator", "Hash", "Read", "Write"];
const ROOTS: [&str; 3] = ["std", "core", "alloc"];

/// Whether `path` names a trait of std's. Where the source leaves that in doubt, it does not.
pub fn is_standard(path: &syn::Path) -> bool {
    let Some(first) = path.segments.first().map(|first| first.ident.to_string()) else { return false };
    if ROOTS.into_iter().chain(PRELUDE.split_whitespace()).any(|name| first == name) {
        return true;
    }
    let span = first_span(path);
    let is_imported = path.segments.last().is_some_and(|last| IMPORTED.iter().any(|name| last.ident == name));
    let mut origins = [Sources::of_file(span), Sources::around(span)].into_iter();
    let by_glob = || {
        is_imported
            && ROOTS.iter().any(|root| Sources::around(span).after(&format!("use {root}")).any(|rest| names(rest, "*")))
    };
    origins.find_map(|sources| comes_from_std(&sources, &first)).unwrap_or_else(by_glob)
}

/// `None` if `sources` neither declare nor import `name`.
fn comes_from_std(sources: &Sources, name: &str) -> Option<bool> {
    if ["trait", "mod"].iter().any(|kind| sources.has(&format!("{kind} {name}"))) {
        return Some(false);
    }
    let is_ours =
        |rest: &str| ROOTS.iter().any(|root| rest.trim_start_matches(": : ").starts_with(&format!("{root} ")));
    sources
        .after("use")
        .filter(|rest| !rest.starts_with('<') && names(rest, name))
        .map(is_ours)
        .reduce(|first, second| first && second)
}

/// Whether the `use` whose `rest` this is brings in `name`, as the end of a path or by `self`.
fn names(rest: &str, name: &str) -> bool {
    let import = rest.split(" ; ").next().unwrap_or_default();
    let ends = |after: &str| !after.starts_with(": :") && !after.starts_with("as ") || after.starts_with(": : { self");
    format!(" {import} ").split(&format!(" {name} ")).skip(1).any(ends)
}
