//! Finds what the passes rest on.
//!
//! Calls are not traced, so this goes by components: a pass may rest on all that its module requires, and on all
//! that the providers' modules do.

use super::format::{Assumption, LinkKind, Procedure, Report, Role, Status};
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn assumptions(report: &Report) -> Vec<Assumption> {
    let homes: BTreeMap<_, _> = report.procedures.iter().map(|it| (&it.id, &it.component)).collect();
    let passed = report.procedures.iter().filter(|it| it.check.status.is_pass());
    let passing: BTreeSet<_> = passed.map(|it| &it.component).collect();
    let (mut users, mut clients) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    for link in report.links.iter().filter(|link| matches!(link.kind, LinkKind::Requires | LinkKind::Uses)) {
        let Some((provider, home)) = link.to.as_ref().and_then(|id| homes.get_key_value(id)) else { continue };
        users.entry(*provider).or_default().push(&link.component);
        clients.entry(*home).or_default().push(&link.component);
    }
    let assumption = |procedure: &Procedure| {
        let (status, is_required) = (procedure.check.status, matches!(procedure.role, Role::Required | Role::Foreign));
        let mut next = users.get(&procedure.id).cloned().unwrap_or_default();
        next.extend((is_required || status == Status::Trusted).then_some(&procedure.component));
        let (why, mut reached) = (why(procedure, is_required)?, BTreeSet::new());
        while let Some(component) = next.pop() {
            if reached.insert(component) {
                next.extend(clients.get(component).into_iter().flatten());
            }
        }
        let components: Vec<_> = reached.intersection(&passing).map(|path| (*path).clone()).collect();
        // A check of any component may call a trusted function, required or not.
        let matters = status == Status::Trusted || !components.is_empty();
        matters.then(|| Assumption { procedure: procedure.id.clone(), status, why, components })
    };
    let mut assumptions: Vec<_> = report.procedures.iter().filter_map(assumption).collect();
    assumptions.sort_by_key(|assumption| assumption.status);
    assumptions
}

fn why(procedure: &Procedure, is_required: bool) -> Option<String> {
    let check = if is_required { "the check of this assumption" } else { "this provider's own check" };
    Some(match procedure.check.status {
        Status::Passed | Status::Cut | Status::FailedAsExpected => return None,
        Status::Failed => format!("{check} failed"),
        Status::Unfinished => format!("{check} did not finish"),
        Status::Stale => format!("{check} has not run since the code changed"),
        Status::NotRun => format!("{check} did not run"),
        Status::Partial => format!("{check} ran only in part"),
        Status::Open => "nothing provides it yet".to_owned(),
        Status::Specified => "this provider has no body".to_owned(),
        Status::NoContract => "this provider has no contract, so nothing checks it".to_owned(),
        Status::Trusted => {
            match procedure.clauses.iter().find(|clause| ["trusted", "untested"].contains(&clause.keyword.as_str())) {
                Some(clause) => format!("no check runs its body: {}", clause.text),
                None => "no check runs its body".to_owned(),
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::format::{Check, Link};

    #[test]
    fn a_failure_reaches_every_client_even_round_a_cycle() {
        let procedure = |(name, status): (&str, _)| Procedure {
            id: name.into(),
            component: name.into(),
            check: Check { status, ..Check::default() },
            ..Procedure::default()
        };
        let link = |(from, to): (&str, &str)| Link {
            kind: LinkKind::Uses,
            component: from.into(),
            name: to.into(),
            from: None,
            to: Some(to.into()),
            status: Status::Passed,
        };
        let statuses = [("a", Status::Passed), ("b", Status::Passed), ("c", Status::Failed), ("d", Status::Passed)];
        let report = Report {
            procedures: statuses.map(procedure).into(),
            links: [("a", "b"), ("b", "a"), ("b", "c"), ("c", "d")].map(link).into(),
            ..Report::default()
        };
        let found: Vec<_> =
            assumptions(&report).into_iter().map(|it| (it.procedure, it.components.join(" "))).collect();
        assert_eq!(found, [("c".to_owned(), "a b".to_owned())]);
    }
}
