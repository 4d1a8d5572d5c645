//! Bit-packed relations against plain sets of labelled pairs.

use std::collections::BTreeSet;

use contract_runtime::theory::{Relation, Space};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::sampling::{classify, for_all};

type Pairs = BTreeSet<(String, String)>;

fn pairs(relation: &Relation) -> Pairs {
    relation.pairs().map(|(from, to)| (from.to_owned(), to.to_owned())).collect()
}

/// Spaces that overlap in part, in either order, with sizes on both sides of a machine word.
fn space() -> impl Strategy<Value = Space> {
    (prop::sample::select(&[0, 1, 3, 4, 63, 64, 65, 129][..]), 0..2usize, any::<bool>()).prop_map(
        |(len, first, flip)| Space::new((0..len).map(|i| (first + if flip { len - 1 - i } else { i }).to_string())),
    )
}

/// A relation and its model. Pairs cluster at the ends of the spaces, so that two relations share some.
fn modelled() -> impl Strategy<Value = (Relation, Pairs)> {
    (space(), space(), vec((-3..3isize, -3..3isize), 0..24)).prop_map(|(before, after, offsets)| {
        let pick = |space: &Space, offset: isize| {
            let position = offset.checked_rem_euclid(space.len() as isize)?;
            space.labels().nth(position as usize).map(str::to_owned)
        };
        let model: Pairs = offsets.iter().filter_map(|&(from, to)| pick(&before, from).zip(pick(&after, to))).collect();
        (Relation::from_pairs(&before, &after, model.clone()), model)
    })
}

#[test]
fn holds_the_pairs_it_was_given() {
    for_all(modelled(), |(relation, model)| {
        assert_eq!((pairs(&relation), relation.len()), (model.clone(), model.len()));
        assert_eq!(relation.is_empty(), model.is_empty());
        assert!(model.iter().all(|(from, to)| relation.contains(from, to) && relation.image(from).any(|s| s == to)));
        assert_eq!(relation.contains("1", "2"), model.contains(&("1".into(), "2".into())));
        assert_eq!(model.into_iter().collect::<Relation>(), relation);
    });
}

#[test]
fn set_operations_match_states_by_label() {
    classify((modelled(), modelled()), &[("overlap", 40), ("subset", 30)], |((x, xs), (y, ys))| {
        assert_eq!(pairs(&x.union(&y)), &xs | &ys);
        assert_eq!(pairs(&x.intersection(&y)), &xs & &ys);
        assert_eq!((x.is_subset(&y), x == y), (xs.is_subset(&ys), xs == ys));
        assert!(x.is_subset(&y.union(&x)));
        match (xs.is_subset(&ys), xs.is_disjoint(&ys)) {
            (true, _) => "subset",
            (false, true) => "disjoint",
            (false, false) => "overlap",
        }
    });
}

#[test]
fn sequencing_matches_states_by_label() {
    classify((modelled(), modelled()), &[("linked", 80)], |((x, xs), (y, ys))| {
        let linked = xs.iter().flat_map(|(a, b)| ys.iter().filter(move |(c, _)| b == c).map(move |(_, d)| (a, d)));
        let expected: Pairs = linked.map(|(from, to)| (from.clone(), to.clone())).collect();
        assert_eq!(pairs(&x.then(&y)), expected);
        if expected.is_empty() { "empty" } else { "linked" }
    });
}

#[test]
fn the_full_relation_has_no_stray_bits() {
    for len in [0, 1, 63, 64, 65, 128, 129] {
        let (before, after) = (Space::numbered(2), Space::numbered(len));
        assert_eq!(Relation::full(&before, &after).len(), 2 * len);
        assert_eq!(Relation::full(&before, &after), Relation::from_fn(&before, &after, |_, _| true));
    }
}

#[test]
fn an_unknown_label_is_related_to_nothing() {
    let full = Relation::full(&Space::numbered(2), &Space::numbered(2));
    assert!(!full.contains("2", "0") && !full.contains("0", "2"));
    assert_eq!(full.image("2").count(), 0);
}

#[test]
fn prints_as_a_table() {
    let (before, after) = (Space::new(["n = 9", "n = 10", "n = -1"]), Space::new(["Ok", "panic"]));
    let relation = Relation::from_pairs(&before, &after, [("n = 10", "panic"), ("n = 9", "Ok"), ("n = 10", "Ok")]);
    assert_eq!(relation.to_string(), "n = 9  -> Ok\nn = 10 -> Ok | panic\nn = -1 -> (none)");
    assert_eq!(Relation::empty(&Space::numbered(0), &after).to_string(), "(no states)");
}

#[test]
fn a_hoare_contract_holds_under_every_interpretation() {
    // { k < n } .. { k < n }, for k in 1..3. No k binds n = 0 or 1, one binds 2, and two bind 3.
    let n = Space::numbered(4);
    let relation = Relation::from_hoare(&n, &n, 1..3, |n, &k| k < n, |n, &k| k < n);
    assert_eq!(relation.to_string(), "0 -> 0 | 1 | 2 | 3\n1 -> 0 | 1 | 2 | 3\n2 -> 2 | 3\n3 -> 3");
}
