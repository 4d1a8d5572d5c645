//! Theorem 2, and properties 4 to 6 of the paper's Table 1.

use contract_runtime::theory::{Component, Contract, Witness};
use proptest::array::uniform2;

use crate::drafts::{Draft, code, disturbed_family, family, noise, viewpoints};
use crate::sampling::{classify, for_all};

/// The three parts of Theorem 2, with `whole` in the place of c1 ⊗ c2.
fn theorem_2(whole: &Contract, c: &[Contract; 2], m: &[Component; 2], e: &Component) -> Result<(), Witness> {
    m[0].compose(&m[1])?.implements(whole)?;
    m[0].compose(e)?.hosts(&c[1])?;
    e.compose(&m[1])?.hosts(&c[0])
}

/// The implementation that does all it is allowed to.
fn loosest(contract: &Contract) -> Component {
    let c = contract.clone();
    Component::new(c.interface(), move |calls| {
        if calls.is_below(c.assumed()) { c.guaranteed().clone() } else { c.guaranteed().top() }
    })
}

#[test]
fn sealed_implementations_and_environments_fit_together() {
    for_all((family::<2>(), uniform2(code()), code()), |(drafts, code, outside)| {
        let c = drafts.map(|draft| draft.contract());
        let m = [0, 1].map(|i| code[i].implementation(drafts[i]).seal(&c[i]));
        let whole = c[0].compose(&c[1]).unwrap();
        let e = outside.environment(Draft::of(&whole));
        assert_eq!((m[0].implements(&c[0]), m[1].implements(&c[1]), e.hosts(&whole)), (Ok(()), Ok(()), Ok(())));
        assert_eq!(theorem_2(&whole, &c, &m, &e), Ok(()));
    });
}

/// A rival that c1 ⊗ c2 does not refine is refuted by the loosest implementations and environment.
#[test]
fn is_the_least_contract_that_fits() {
    let quotas = [("fits, strictly above", 40), ("refuted", 100)];
    classify((family::<2>(), uniform2(noise()), 0..4u8), &quotas, |(drafts, [up, down], change)| {
        let c = drafts.map(|draft| draft.contract());
        let whole = c[0].compose(&c[1]).unwrap();
        let rival = match change {
            0 => Draft::of(&whole).strengthened(down).contract(),
            1 => Draft::of(&whole).weakened(up).strengthened(down).contract(),
            _ => Draft::of(&whole).weakened(up).contract(),
        };
        let e = Component::closed(rival.assumed().clone());
        assert_eq!(e.hosts(&rival), Ok(()));
        if theorem_2(&rival, &c, &c.each_ref().map(loosest), &e).is_err() {
            return "refuted";
        }
        assert_eq!(whole.refines(&rival), Ok(()));
        if whole == rival { "equal" } else { "fits, strictly above" }
    });
}

#[test]
fn is_monotone_where_the_refined_pair_is_composable() {
    classify((family::<2>(), uniform2(noise())), &[("composable", 100)], |(drafts, noise)| {
        let high = drafts.map(|draft| draft.contract());
        let low = [0, 1].map(|i| drafts[i].strengthened(noise[i]).contract());
        assert_eq!((low[0].refines(&high[0]), low[1].refines(&high[1])), (Ok(()), Ok(())));
        let Ok(whole) = low[0].compose(&low[1]) else { return "not composable" };
        assert_eq!(whole.refines(&high[0].compose(&high[1]).unwrap()), Ok(()));
        "composable"
    });
}

#[test]
fn is_commutative() {
    classify(disturbed_family::<2>(), &[("defined", 120), ("undefined", 30)], |drafts| {
        let [c1, c2] = drafts.map(|draft| draft.contract());
        let whole = c1.compose(&c2).ok();
        assert_eq!(whole, c2.compose(&c1).ok());
        assert_eq!(whole.is_some(), c1.composes_with(&c2).is_ok());
        if whole.is_some() { "defined" } else { "undefined" }
    });
}

#[test]
fn is_associative() {
    classify(disturbed_family::<3>(), &[("defined", 120), ("undefined", 30)], |drafts| {
        let [c1, c2, c3] = drafts.map(|draft| draft.contract());
        let left = c1.compose(&c2).and_then(|inner| inner.compose(&c3)).ok();
        let right = c2.compose(&c3).and_then(|inner| c1.compose(&inner)).ok();
        assert_eq!(left, right);
        if left.is_some() { "defined" } else { "undefined" }
    });
}

#[test]
fn is_subdistributive_where_defined() {
    classify(viewpoints(), &[("strict", 40)], |viewpoints| {
        let [[c11, c12], [c21, c22]] = viewpoints.map(|drafts| drafts.map(|draft| draft.contract()));
        let right = c11.compose(&c12).unwrap().conjoin(&c21.compose(&c22).unwrap());
        let left = c11.conjoin(&c21).compose(&c12.conjoin(&c22)).unwrap();
        assert_eq!(left.refines(&right), Ok(()));
        if left == right { "equal" } else { "strict" }
    });
}
