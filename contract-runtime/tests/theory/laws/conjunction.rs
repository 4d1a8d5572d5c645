use proptest::array::uniform2;

use crate::drafts::{code, draft, noise};
use crate::sampling::{classify, for_all};

#[test]
fn is_a_lower_bound() {
    for_all(uniform2(draft()), |drafts| {
        let [c1, c2] = drafts.map(|draft| draft.contract());
        let both = c1.conjoin(&c2);
        assert_eq!((both.refines(&c1), both.refines(&c2)), (Ok(()), Ok(())));
        assert_eq!(both, c2.conjoin(&c1));
    });
}

#[test]
fn is_above_every_lower_bound() {
    for_all((draft(), uniform2(noise())), |(low, noise)| {
        let (low, [c1, c2]) = (low.contract(), noise.map(|noise| low.weakened(noise).contract()));
        assert_eq!((low.refines(&c1), low.refines(&c2)), (Ok(()), Ok(())));
        assert_eq!(low.refines(&c1.conjoin(&c2)), Ok(()));
    });
}

#[test]
fn its_implementations_implement_both() {
    for_all((draft(), uniform2(noise()), code()), |(low, noise, code)| {
        let (m, [c1, c2]) = (code.implementation(low), noise.map(|noise| low.weakened(noise).contract()));
        assert_eq!(m.implements(&c1.conjoin(&c2)), Ok(()));
        assert_eq!((m.implements(&c1), m.implements(&c2)), (Ok(()), Ok(())));
    });
}

#[test]
fn an_environment_of_both_is_an_environment_of_it() {
    classify((draft(), uniform2(noise()), code()), &[("hosts both", 100)], |(high, noise, code)| {
        let e = code.environment(high);
        let [c1, c2] = noise.map(|noise| high.strengthened(noise).contract());
        if e.hosts(&c1).is_err() || e.hosts(&c2).is_err() {
            return "does not";
        }
        assert_eq!(e.hosts(&c1.conjoin(&c2)), Ok(()));
        "hosts both"
    });
}

#[test]
fn with_one_assumption_implementing_both_is_enough() {
    let quotas = [("implements both", 40), ("does not", 50)];
    classify((draft(), noise(), code()), &quotas, |(first, noise, code)| {
        let (m, c1, c2) = (code.implementation(first), first.contract(), first.viewpoint(noise).contract());
        assert_eq!(c1.assumed(), c2.assumed());
        let both = m.implements(&c1).is_ok() && m.implements(&c2).is_ok();
        assert_eq!(m.implements(&c1.conjoin(&c2)).is_ok(), both);
        if both { "implements both" } else { "does not" }
    });
}
