//! Theorem 1, and the algebra of ×.

use contract_runtime::theory::{Component, ProcedureEnv, Witness};
use proptest::array::{uniform2, uniform3};

use crate::drafts::{code, disturbed_family, family, total_env};
use crate::sampling::classify;

/// The library flattens a product of products, which would make associativity hold trivially.
fn opaque(component: Component) -> Component {
    Component::new(component.interface().clone(), move |calls| component.apply(calls))
}

fn agree(left: &Result<Component, Witness>, right: &Result<Component, Witness>, env: &ProcedureEnv) -> &'static str {
    assert_eq!(left.is_ok(), right.is_ok());
    let (Ok(left), Ok(right)) = (left, right) else { return "undefined" };
    assert_eq!(left.interface(), right.interface());
    assert_eq!(left.apply(env), right.apply(env));
    "defined"
}

fn calls(caller: &Component, callee: &Component) -> bool {
    caller.interface().required().names().any(|name| callee.interface().provided().contains(name))
}

#[test]
fn is_commutative() {
    let cases = (disturbed_family::<2>(), uniform2(code()), total_env());
    classify(cases, &[("defined", 150), ("undefined", 15)], |(drafts, code, env)| {
        let [m1, m2] = [0, 1].map(|i| code[i].component(drafts[i]));
        agree(&m1.compose(&m2), &m2.compose(&m1), &env)
    });
}

#[test]
fn is_associative() {
    let cases = (disturbed_family::<3>(), uniform3(code()), total_env());
    classify(cases, &[("defined", 150), ("undefined", 15)], |(drafts, code, env)| {
        let [m1, m2, m3] = [0, 1, 2].map(|i| code[i].component(drafts[i]));
        let left = m1.compose(&m2).and_then(|inner| opaque(inner).compose(&m3));
        let right = m2.compose(&m3).and_then(|inner| m1.compose(&opaque(inner)));
        let flat = m1.compose(&m2).and_then(|inner| inner.compose(&m3));
        agree(&left, &flat, &env);
        agree(&left, &right, &env)
    });
}

#[test]
fn keeps_monotonicity() {
    let cases = (family::<2>(), uniform2(code()), uniform2(total_env()));
    classify(cases, &[("grew", 50)], |(drafts, code, [x, y])| {
        let product = code[0].component(drafts[0]).compose(&code[1].component(drafts[1])).unwrap();
        let (low, high) = (product.apply(&x.meet(&y)), product.apply(&x.join(&y)));
        assert!(low.is_below(&high));
        if low == high { "same" } else { "grew" }
    });
}

#[test]
fn is_the_least_fixed_point() {
    let cases = (family::<2>(), uniform2(code()), total_env());
    classify(cases, &[("one fixed point", 50), ("several", 10)], |(drafts, code, env)| {
        let [m1, m2] = [0, 1].map(|i| code[i].component(drafts[i]));
        let least = m1.compose(&m2).unwrap().apply(&env);
        let outside = env.restrict(|name| !least.contains(name));
        let step = |inside: &ProcedureEnv| m1.apply(&outside.join(inside)).join(&m2.apply(&outside.join(inside)));
        assert_eq!(step(&least), least);

        let mut greatest = least.top();
        while step(&greatest) != greatest {
            greatest = step(&greatest);
        }
        assert!(least.is_below(&greatest));
        match (calls(&m1, &m2) && calls(&m2, &m1), least == greatest) {
            (false, _) => "no recursion",
            (true, true) => "one fixed point",
            (true, false) => "several",
        }
    });
}
