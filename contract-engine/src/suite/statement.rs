//! The statements of `check!`.

use super::operand::{Operand, Verb};
use super::side::{self, Refusal, Side};
use crate::model::fault::Fault;
use crate::model::obligation::{Link, Obligation, Question};

/// What `left verb right` comes to, as it is written in `module`.
pub(super) fn obligations(
    module: &str,
    left: &Operand,
    verb: Verb,
    right: &Operand,
) -> Result<Vec<Obligation>, Refusal> {
    let (left, right) = (Side::of(left, module, verb == Verb::Implements)?, Side::of(right, module, false)?);
    let claims = match verb {
        Verb::Refines => refines(&left, &right)?,
        Verb::Implements => implements(&left, &right)?,
        Verb::Hosts => hosts(&left, &right)?,
    };
    Ok([left.obligations, right.obligations, claims].concat())
}

fn not_allowed(left: &Side, name: &str) -> Refusal {
    let need = left.required[name][0][0];
    let bound =
        need.provider.map(|provider| format!(", which is bound to `{}` outside the left side,", provider.path()));
    let why = format!(
        "the left side requires `{name}`{} and the right side does not allow that",
        bound.unwrap_or_else(|| ",".to_owned())
    );
    (
        Fault::InterfaceMismatch,
        format!(
            "{why}\nrequire it in the specification too, on both sides of any `&`, or add its provider to the left with `*`"
        ),
    )
}

fn provider<'a>(left: &'a Side, name: &str) -> Result<&'a side::AllOf, Refusal> {
    left.provided
        .get(name)
        .ok_or_else(|| (Fault::InterfaceMismatch, format!("the left side does not provide `{name}`")))
}

fn refines(left: &Side, right: &Side) -> Result<Vec<Obligation>, Refusal> {
    let mut claims = Vec::new();
    for (name, unions) in &left.required {
        let ways = right.assumptions(name).ok_or_else(|| not_allowed(left, name))?;
        for union in unions {
            claims.push(side::within(Question::Refines, &ways, &side::assumed(union))?);
        }
    }
    for (name, contracts) in &right.provided {
        for contract in contracts {
            claims.push(side::within(Question::Refines, std::slice::from_ref(provider(left, name)?), &[contract])?);
        }
    }
    Ok(claims)
}

fn implements(left: &Side, right: &Side) -> Result<Vec<Obligation>, Refusal> {
    let mut links = left.links.clone();
    for (name, unions) in &left.required {
        let ways = right.assumptions(name).ok_or_else(|| not_allowed(left, name))?;
        links.extend(
            unions.iter().flatten().map(|need| Link { requirement: need.assumed, routes: side::outcomes(&ways) }),
        );
    }
    for link in &links {
        link.routes.iter().copied().flatten().try_for_each(|step| side::agree(link.requirement, step.procedure))?;
    }
    let mut claims = Vec::new();
    for (name, contracts) in &right.provided {
        for contract in contracts {
            let mut claim = side::routed(Question::Linked, contract, side::bodies(provider(left, name)?))?;
            claim.related.extend(left.provided.values().flatten());
            claims.push(Obligation { links: links.clone(), ..claim });
        }
    }
    Ok(claims)
}

/// Each side's guarantees must meet the other's assumptions.
fn hosts(host: &Side, guest: &Side) -> Result<Vec<Obligation>, Refusal> {
    host.disjoint_from(guest)?;
    let mut claims = Vec::new();
    for (needy, other) in [(guest, host), (host, guest)] {
        for (name, unions) in &needy.required {
            let Some(guarantee) = other.provided.get(name) else {
                let why = format!(
                    "the right side requires `{name}`, and the left side guarantees nothing about it: an interface mismatch"
                );
                return Err(if std::ptr::eq(needy, guest) {
                    (Fault::NotComposable, why)
                } else {
                    not_allowed(host, name)
                });
            };
            for union in unions {
                claims.push(side::within(
                    Question::Composable,
                    std::slice::from_ref(guarantee),
                    &side::assumed(union),
                )?);
            }
        }
    }
    Ok(claims)
}
