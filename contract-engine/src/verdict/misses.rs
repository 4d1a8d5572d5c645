//! Says where a pass did not get to the point.

use super::wording::counted;
use crate::choice::gaps::Gaps;
use crate::model::obligation::Obligation;
use crate::model::point::{Gave, Variant};
use crate::model::procedure::Procedure;
use crate::model::progress::Tally;

const MORE_INPUTS: &str = "give such an input with `example(..)`";

/// The warnings of a check that has passed.
pub(crate) fn of(obligation: &Obligation, tally: &Tally, variants: &[Variant]) -> Vec<String> {
    let (subject, mut misses) = (obligation.subject, Vec::new());
    let runs_a_body = obligation.runs_a_body();
    let advice = match tally.choices {
        // The choices may all be a model's, for which `outputs` does nothing.
        true if tally.gaps.has(Gaps::MODEL) && variants.is_empty() => {
            "give an `example` of such an input, in which a reader is `models::Reader::from(bytes)`".to_owned()
        }
        true => format!("{MORE_INPUTS}, or suggest results for its stand-ins with `outputs`"),
        false => MORE_INPUTS.to_owned(),
    };
    for (wanted, other, name, test) in
        [(Gave::Ok, Gave::Err, "Ok", "is_err"), (Gave::Some, Gave::None, "Some", "is_none")]
    {
        let is_allowed = || [subject, obligation.source].iter().all(|procedure| !forbids_success(procedure));
        if runs_a_body && tally.gave & wanted.bit() == 0 && tally.gave & other.bit() != 0 && is_allowed() {
            misses.push(format!(
                "never got `{name}`, which the contract allows; {advice}; if there is none, write `post = result.{test}()`"
            ));
        }
    }
    if tally.endless > 0 {
        misses.push(format!(
            "dropped {} that made more than 10,000 calls to stand-ins; bound the loop, \
             or limit the calls with `post = calls!(..) <= n`",
            counted(tally.endless, "run")
        ));
    }
    if tally.uncounted {
        misses.push(
            "left the order of calls unchecked: a `pre` has `calls!`, and nothing counts the calls that led to `self`; \
             put `#[contract(reachable)]` on the `impl` block that has the type's constructor"
                .to_owned(),
        );
    }
    // A trait says what is owed after a failure, and an `impl` need never fail.
    let is_inherited = !std::ptr::eq(subject, obligation.source);
    let is_expected = |pattern: &&str| runs_a_body && !(is_inherited && pattern.starts_with("Err"));
    for pattern in unreached(subject.patterns, tally.points).filter(is_expected) {
        misses.push(format!("never got a result that matches `{pattern}`, so that `post` was never tried; {advice}"));
    }
    let is_given = |wanted: &Variant| {
        variants.iter().any(|it| it.given && (&it.procedure, &it.pattern) == (&wanted.procedure, &wanted.pattern))
    };
    for Variant { procedure, pattern, .. } in variants.iter().filter(|variant| !is_given(variant)) {
        let miss = format!(
            "never got `{pattern}` from the stand-in for `{procedure}`, which could not rule it out; \
             suggest such a result with `outputs`"
        );
        if !misses.contains(&miss) {
            misses.push(miss);
        }
    }
    misses
}

/// The left sides of the `implies` in posts that no run made true.
pub(crate) fn never_true(subject: &Procedure, tally: &Tally) -> Vec<String> {
    unreached(subject.conditions, tally.points >> subject.patterns.len().min(63)).map(str::to_owned).collect()
}

fn unreached(points: &'static [&'static str], reached: u64) -> impl Iterator<Item = &'static str> {
    points.iter().enumerate().filter(move |(at, _)| reached >> at & 1 == 0).map(|(_, text)| *text)
}

/// Whether the contract says in so many words that the result is `Err` or `None`.
fn forbids_success(procedure: &Procedure) -> bool {
    let forbids = |case: &str| {
        let mut posts = procedure.clauses.iter().filter(|clause| (clause.0, clause.1) == ("post", case));
        posts.any(|(.., post)| says_failure(post.text))
    };
    let is_uninhabited = ["<Infallible", "<!", "::Infallible,"].iter().any(|it| procedure.signature.text.contains(it));
    is_uninhabited || forbids("") || !procedure.cases.is_empty() && procedure.cases.iter().all(|case| forbids(case))
}

fn says_failure(post: &str) -> bool {
    let post: String = post.split_whitespace().collect();
    let post = match post.strip_prefix('|').and_then(|rest| rest.split_once('|')) {
        Some((name, clause)) => clause.replace(&format!("*{name}"), name).replacen(name, "result", 1),
        None => post,
    };
    let forms = [
        "result.is_err",
        "result.is_none()",
        "!result.is_ok()",
        "!result.is_some()",
        "result==None",
        "result==Err(",
        "matches!(result,Err(",
        "matches!(result,None",
    ];
    let post = post.replace("(&result", "(result").replace(".as_ref()", "");
    !post.contains("||")
        && post.split("&&").any(|part| forms.iter().any(|form| part.starts_with(form) && !part.contains("()==")))
}

#[cfg(test)]
mod tests {
    use super::says_failure;

    #[test]
    fn only_a_post_that_demands_a_failure_forbids_a_success() {
        for post in ["result.is_err()", "n > 0 && result == None", "|r| r.is_none()", "matches!(&result, Err(E::Full))"]
        {
            assert!(says_failure(post), "{post}");
        }
        for post in ["result.is_err() || n > 3", "implies(n == 0, result.is_err())", "result.is_none_or(|n| n > 0)"] {
            assert!(!says_failure(post), "{post}");
        }
    }
}
