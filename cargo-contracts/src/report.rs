//! `cargo contracts report`

use crate::options::{Report, Selection};
use crate::{FOUND, Result};
use cargo_metadata::{Metadata, Package};
use std::collections::BTreeSet;
use std::process::ExitCode;

pub fn run(options: &Report) -> Result<ExitCode> {
    let (selection, metadata) = (&options.selection, options.selection.metadata()?);
    let target_dir = selection.target_dir(&metadata)?;
    let mut cargo = selection.test_command(&target_dir);
    cargo.args(selection.target.iter().map(|target| format!("--target={target}")));
    cargo.args(runtimes(selection, &metadata)?.iter().map(|name| format!("--features={name}/report")));
    // An old page must not be taken for the result of a build that has failed.
    let page = target_dir.join("contracts").join("index.html");
    let written = || page.metadata().and_then(|it| it.modified()).ok();
    let before = written();
    let status = cargo.args(["--no-fail-fast", "contract_"]).status()?;
    if written().is_none() || written() == before {
        return Err("no check has run, so there is no new report".into());
    }
    println!("report: {}", page.display());
    if options.open {
        opener::open(&page).map_err(|error| format!("the page could not be opened: {error}"))?;
    }
    Ok(if status.success() { ExitCode::SUCCESS } else { ExitCode::from(FOUND) })
}

/// The names under which the selected packages depend on contract-runtime.
fn runtimes(selection: &Selection, metadata: &Metadata) -> Result<BTreeSet<String>> {
    let names = |specs: &[String], package: &Package| {
        specs.iter().any(|spec| spec.contains(['*', '?', '[']) || spec.split('@').next() == Some(&package.name))
    };
    let packages = match selection.workspace || !selection.package.is_empty() {
        true => metadata.workspace_packages(),
        false => metadata.workspace_default_packages(),
    };
    let is_selected = |package: &&Package| {
        (selection.package.is_empty() || names(&selection.package, package))
            && !selection.exclude.contains(&package.name)
    };
    let dependencies = packages.into_iter().filter(is_selected).flat_map(|package| &package.dependencies);
    let runtimes = dependencies.filter(|dependency| dependency.name == "contract-runtime");
    let runtimes = BTreeSet::from_iter(runtimes.map(|it| it.rename.clone().unwrap_or_else(|| it.name.clone())));
    if runtimes.is_empty() {
        return Err("no selected package depends on contract-runtime; add it, or select another with `-p`".into());
    }
    Ok(runtimes)
}
