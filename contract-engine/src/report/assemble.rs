//! Joins the records of all test targets into one report.

use super::format::{Check, Component, Link, LinkKind, Procedure, Report, Run, Status, VERSION};
use super::reliance::assumptions;
use super::store::Target;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn assemble(project: String, written: String, mut targets: Vec<Target>) -> Report {
    let mut report = Report { version: VERSION, project, written, ..Report::default() };
    let (mut places, mut links) = (BTreeMap::<String, usize>::new(), BTreeMap::new());
    // A crate's procedures are known to each binary that links it. A current one describes them best.
    targets.sort_by_key(|target| !target.is_current);
    for Target { is_current, inventory, mut results } in targets {
        let counts = |component: &str| is_current || component.split("::").next() == Some(&inventory.crate_name);
        for mut procedure in inventory.procedures.into_iter().filter(|procedure| counts(&procedure.component)) {
            settle(&mut procedure.check, &mut results, is_current);
            let place = *places.entry(procedure.id.clone()).or_insert(report.procedures.len());
            match report.procedures.get_mut(place).map(|known| &mut known.check) {
                None => report.procedures.push(procedure),
                Some(known) if known.test.is_some() || procedure.check.test.is_none() => {}
                Some(known) if is_current || known.status == Status::NotRun => *known = procedure.check,
                Some(_) => {}
            }
        }
        for mut statement in inventory.statements {
            settle(&mut statement.check, &mut results, is_current);
            report.statements.push(statement);
        }
        for link in inventory.links.into_iter().filter(|link| counts(&link.component)) {
            links.entry((link.component.clone(), link.name.clone(), link.kind, link.from.clone())).or_insert(link);
        }
    }
    report.procedures.sort_by(|first, second| first.component.cmp(&second.component));
    report.links = coloured(links.into_values(), &report.procedures);
    report.components = components(&report);
    report.assumptions = assumptions(&report);
    let checks = report.procedures.iter().map(|it| &it.check).chain(report.statements.iter().map(|it| &it.check));
    checks.for_each(|check| *report.summary.entry(check.status).or_default() += 1);
    report
}

fn settle(check: &mut Check, results: &mut BTreeMap<String, Vec<Run>>, is_current: bool) {
    let Some(runs) = check.test.as_ref().and_then(|test| results.remove(test)) else {
        // That it is trusted, or has no contract, may have changed as well.
        if !is_current && check.status != Status::NotRun {
            check.status = Status::Stale;
        }
        return;
    };
    let missing = runs.first().is_some_and(|run| run.shard.1 > runs.len() as u64);
    let refuted = runs.iter().any(|run| run.status == Status::FailedAsExpected);
    let worst = runs.iter().map(|run| run.status).chain(missing.then_some(Status::Partial)).min();
    let status = if refuted { Status::FailedAsExpected } else { worst.unwrap_or(Status::Stale) };
    // A trusted method's test compares contracts, and a pass says nothing of its body.
    if !(check.status == Status::Trusted && status.is_pass()) {
        check.status = status;
    }
    check.runs = runs;
}

/// Gives each link a status, and adds those from methods to the traits that they were checked against.
fn coloured(links: impl Iterator<Item = Link>, procedures: &[Procedure]) -> Vec<Link> {
    let statuses: BTreeMap<_, _> = procedures.iter().map(|it| (&it.id, it.check.status)).collect();
    let status = |link: &Link| statuses.get(link.from.as_ref().or(link.to.as_ref())?).copied();
    let mut links: Vec<_> = links.map(|link| Link { status: status(&link).unwrap_or_default(), ..link }).collect();
    for procedure in procedures {
        let obligations = procedure.check.runs.iter().flat_map(|run| &run.obligations);
        let contracts: BTreeSet<_> = obligations.filter_map(|obligation| obligation.contract.as_ref()).collect();
        links.extend(contracts.into_iter().filter(|id| **id != procedure.id).map(|id| Link {
            kind: LinkKind::Implements,
            component: procedure.component.clone(),
            name: procedure.name.clone(),
            from: Some(procedure.id.clone()),
            to: Some(id.clone()),
            status: procedure.check.status,
        }));
    }
    links
}

fn components(report: &Report) -> Vec<Component> {
    let mut statuses = BTreeMap::new();
    for procedure in &report.procedures {
        // A specification's requirements are open by nature.
        let rank = (procedure.check.status == Status::Open, procedure.check.status);
        statuses.entry(&procedure.component).and_modify(|worst| *worst = rank.min(*worst)).or_insert(rank);
    }
    let own: BTreeSet<_> = statuses.keys().copied().collect();
    for link in report.links.iter().filter(|link| !own.contains(&link.component)) {
        let rank = (false, link.status);
        statuses.entry(&link.component).and_modify(|worst| *worst = rank.min(*worst)).or_insert(rank);
    }
    statuses.into_iter().map(|(path, (_, status))| Component { path: path.clone(), status }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::inventory::Inventory;

    /// A binary of `crate_name` that knows `base::f`, and has its test if it is that crate's own.
    fn target(crate_name: &str, is_current: bool, runs: Option<&[(Status, u64)]>) -> Target {
        let check = Check { test: (crate_name == "base").then(|| "t".to_owned()), ..Check::default() };
        let procedure = Procedure { id: "f".into(), component: "base".into(), check, ..Procedure::default() };
        let run = |&(status, parts)| Run { status, shard: (1, parts), ..Run::default() };
        Target {
            is_current,
            inventory: Inventory { crate_name: crate_name.into(), procedures: vec![procedure], ..Default::default() },
            results: runs.map(|runs| ("t".to_owned(), runs.iter().map(run).collect())).into_iter().collect(),
        }
    }

    fn statuses(targets: Vec<Target>) -> Vec<Status> {
        assemble(String::new(), String::new(), targets).procedures.iter().map(|it| it.check.status).collect()
    }

    #[test]
    fn a_pass_needs_every_shard_and_a_failure_only_one() {
        use Status::{Failed, Partial, Passed};
        assert_eq!(statuses(vec![target("base", true, Some(&[(Passed, 2)]))]), [Partial]);
        assert_eq!(statuses(vec![target("base", true, Some(&[(Passed, 2), (Passed, 2)]))]), [Passed]);
        assert_eq!(statuses(vec![target("base", true, Some(&[(Failed, 2)]))]), [Failed]);
    }

    #[test]
    fn a_procedure_that_two_binaries_know_has_the_verdict_of_its_own() {
        let user = || target("app", true, None);
        assert_eq!(statuses(vec![user()]), [Status::NotRun]);
        assert_eq!(statuses(vec![user(), target("base", true, Some(&[(Status::Passed, 1)]))]), [Status::Passed]);
        assert_eq!(statuses(vec![target("base", false, Some(&[])), user()]), [Status::Stale]);
    }

    #[test]
    fn an_outdated_binary_says_nothing_of_other_crates() {
        assert_eq!(statuses(vec![target("app", false, None)]), []);
    }
}
