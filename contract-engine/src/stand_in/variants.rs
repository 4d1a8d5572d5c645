//! Keeps track of the variants that each stand-in gives, and of those that it neither gives nor can rule out.

use super::attempt::Attempt;
use crate::journal::layout::Area;
use crate::model::point::Variant;
use crate::model::procedure::Procedure;
use crate::search::lexer::{Lexeme, lex};
use crate::session::structure::Selection;

/// Notes the variant of an answer. It `is_open` if the search for others has ended short of trying them all.
#[inline(always)]
pub(super) fn note(attempt: &Attempt<'_>, is_open: bool) {
    if let [Some(_), _] = attempt.selection {
        note_enum(attempt, is_open);
    }
}

fn note_enum(Attempt { session, procedure, selection, .. }: &Attempt<'_>, is_open: bool) {
    let positions = |selection: &Selection| match selection {
        [Some((_, outer)), Some((_, inner))] => (*outer, *inner),
        [Some((_, outer)), None] => (*outer, 0),
        [None, _] => (0, 0),
    };
    let (known, own) = (&mut session.memory.borrow_mut().selections, positions(selection));
    for (other, given, was_open) in known.as_slice() {
        if std::ptr::eq(*other, *procedure) && positions(given) == own && *was_open == is_open {
            return;
        }
    }
    known.push((procedure, *selection, is_open));
    let mut outer = None;
    for (patterns, index) in selection.iter().flatten() {
        for (at, pattern) in patterns.iter().enumerate() {
            if at == *index || is_open && may_hide(procedure, pattern, outer) {
                let pattern = outer.map_or_else(|| (*pattern).to_owned(), |outer| format!("{outer}({pattern})"));
                let variant = Variant { procedure: procedure.path(), pattern, given: at == *index };
                session.journal.append(Area::Variants, &variant, Area::Variants.room());
            }
        }
        outer = Some(name(patterns[*index]));
    }
}

fn name(pattern: &str) -> &str {
    pattern.split(['(', ' ']).next().unwrap_or(pattern)
}

/// Whether `post` may look at what the variant holds. If not, one candidate of it stands for all.
/// `outer` is the variant that holds this one.
fn may_hide(procedure: &Procedure, pattern: &str, outer: Option<&str>) -> bool {
    let (variant, mut posts) = (name(pattern), procedure.clauses.iter().filter(|(keyword, ..)| *keyword == "post"));
    variant != pattern && posts.any(|(.., post)| looks_into(&lex(post.text), variant, outer))
}

fn looks_into(clause: &[Lexeme<'_>], variant: &str, outer: Option<&str>) -> bool {
    use Lexeme::{Mark, Word};
    let result = if let [Mark('|'), Word(name), Mark('|' | ':'), ..] = clause { name } else { "result" };
    // The names that may stand for what the outer variant holds.
    let inner = clause.windows(3).filter_map(|three| match (three, outer) {
        ([Mark('|'), Word(name), Mark('|')], Some(_)) => Some(*name),
        ([Word(held), Mark('('), Word(name)], Some(outer)) if *held == outer => Some(*name),
        _ => None,
    });
    let inner: Vec<&str> = inner.filter(|name| name.starts_with(char::is_lowercase) && *name != result).collect();
    (0..clause.len()).any(|at| match &clause[at..] {
        [Word(name), Mark('(' | '{'), fields @ ..] if *name == variant => {
            let mut fields = fields.iter().take_while(|field| !matches!(field, Mark(')' | '}')));
            fields.any(|field| !matches!(field, Word("_") | Mark('.' | ',')))
        }
        [Word(name), ..] if *name == result => {
            opens(&clause[..at], &clause[at + 1..], variant).is_none_or(|opens| opens && outer.is_none())
        }
        [Word(name), Mark('.'), ..] if inner.contains(name) => opens(&[], &clause[at + 1..], variant).unwrap_or(true),
        _ => false,
    })
}

/// Whether this use of a value gets at what its `variant` holds, other than by a pattern. `None` if it is unknown.
fn opens(before: &[Lexeme<'_>], mut after: &[Lexeme<'_>], variant: &str) -> Option<bool> {
    use Lexeme::{Mark, Word};
    while let [Mark('.'), Word("as_ref" | "as_deref" | "clone"), Mark('('), Mark(')'), rest @ ..] = after {
        after = rest;
    }
    match (before.strip_suffix(&[Mark('&')]).or(before.strip_suffix(&[Mark('*')])).unwrap_or(before), after) {
        (_, [Mark('.'), Word("is_ok" | "is_err" | "is_some" | "is_none"), ..]) => Some(false),
        (_, [Mark('.'), Word("is_err_and" | "unwrap_err" | "err"), ..]) => Some(variant == "Err"),
        (_, [Mark('.'), Word("is_ok_and" | "is_some_and" | "is_none_or" | "unwrap" | "map_or" | "iter"), ..]) => {
            Some(variant != "Err")
        }
        (_, [Mark('=' | '!'), Mark('='), Word(other), ..]) if other.starts_with(char::is_uppercase) => Some(false),
        ([.., Word("match")] | [.., Word("matches"), Mark('!'), Mark('(')] | [Mark('|')], _) => Some(false),
        ([.., Mark(')' | '}') | Word(_), Mark('=')], _) => Some(false),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variant_is_ruled_out_by_a_clause_that_never_looks_into_it() {
        let looks = |clause, variant, outer| looks_into(&lex(clause), variant, outer);
        for clause in [
            "result.is_ok()",
            "matches!(result, Ok(n) if n > 5)",
            "match &result { Ok(n) => *n == 3, Err(_) => false }",
            "if let Ok(n) = result { n > 1 } else { false }",
            "result.as_ref().is_ok_and(|n| *n > 2)",
            "|r| r.is_ok()",
            "result == Ok(7)",
        ] {
            assert!(!looks(clause, "Err", None), "{clause}");
        }
        for clause in ["valid(&result)", "|r| r.is_err_and(|e| e > 9)", "matches!(result, Err(E { code: 5, .. }))"] {
            assert!(looks(clause, "Err", None), "{clause}");
        }
        assert!(looks("match result { Ok(row) => row.is_none_or(is_fresh), _ => true }", "Some", Some("Ok")));
        assert!(!looks("result.is_ok_and(|row| row.is_none())", "Some", Some("Ok")));
    }
}
