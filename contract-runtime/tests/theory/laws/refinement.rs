use contract_runtime::theory::Component;
use proptest::array::uniform2;

use crate::drafts::{code, draft, noise};
use crate::one_state::{all_components, all_contracts};
use crate::sampling::{classify, for_all};

#[test]
fn is_reflexive_and_transitive() {
    for_all((draft(), uniform2(noise())), |(middle, [down, up])| {
        let [low, middle, high] = [middle.strengthened(down), middle, middle.weakened(up)].map(|c| c.contract());
        assert_eq!(middle.refines(&middle), Ok(()));
        assert_eq!((low.refines(&middle), middle.refines(&high)), (Ok(()), Ok(())));
        assert_eq!(low.refines(&high), Ok(()));
    });
}

#[test]
fn is_antisymmetric() {
    classify((draft(), noise()), &[("equal", 5), ("strict", 150)], |(low, noise)| {
        let (low, high) = (low.contract(), low.weakened(noise).contract());
        assert_eq!(low.refines(&high), Ok(()));
        assert_eq!(high.refines(&low).is_ok(), low == high);
        if low == high { "equal" } else { "strict" }
    });
}

#[test]
fn passes_implementations_up() {
    for_all((draft(), noise(), code()), |(draft, noise, code)| {
        let (m, low, high) = (code.implementation(draft), draft.contract(), draft.weakened(noise).contract());
        assert_eq!((m.implements(&low), low.refines(&high)), (Ok(()), Ok(())));
        assert_eq!(m.implements(&high), Ok(()));
    });
}

#[test]
fn passes_environments_down_unless_they_provide_the_same_name() {
    classify((draft(), noise(), code()), &[("disjoint", 120), ("overlap", 20)], |(draft, noise, code)| {
        let (low, high) = (draft.contract(), draft.weakened(noise).contract());
        let e = code.environment(draft.weakened(noise));
        assert_eq!((e.hosts(&high), low.refines(&high)), (Ok(()), Ok(())));
        let disjoint = !e.interface().provided().names().any(|name| low.guaranteed().contains(name));
        assert_eq!(e.hosts(&low).is_ok(), disjoint);
        if disjoint { "disjoint" } else { "overlap" }
    });
}

/// Theorem 3 (i) speaks of all components, so this test takes a universe small enough to list them.
#[test]
fn agrees_with_inclusion_of_the_induced_sets() {
    let (contracts, components) = (all_contracts(), all_components());
    assert_eq!((contracts.len(), components.len()), (125, 97));
    let members = |test: &dyn Fn(&Component) -> bool| components.iter().map(test).collect::<Vec<_>>();
    let induced = contracts.iter().map(|c| {
        let sealed = |m: &Component| m.interface().provided() == c.interface().provided();
        (c, members(&|e| e.hosts(c).is_ok()), members(&|m| sealed(m) && m.implements(c).is_ok()))
    });
    let induced: Vec<_> = induced.collect();
    let included = |small: &[bool], large: &[bool]| small.iter().zip(large).all(|(&small, &large)| large || !small);

    let (mut compared, mut refining) = (0, 0);
    for (c1, environments1, implementations1) in &induced {
        for (c2, environments2, implementations2) in &induced {
            if c1.guaranteed().names().eq(c2.guaranteed().names()) {
                let by_sets = included(implementations1, implementations2) && included(environments2, environments1);
                assert_eq!(c1.refines(c2).is_ok(), by_sets, "{c1:?} and {c2:?}");
                compared += 1;
                refining += usize::from(by_sets);
            }
        }
    }
    // For one name, 4 pairs of clauses provide it and 9 do not; 3 and 6 of those refine.
    assert_eq!((compared, refining), (13 * 13 * 13, 9 * 9 * 9));
}
