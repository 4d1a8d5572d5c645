//! The rules for where code lies. Each gives one message for each fault.

use crate::imports;
use crate::modules::Crate;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// For each file, the files that it imports from, with one path that does so.
type Graph<'a> = BTreeMap<&'a str, BTreeMap<&'a str, String>>;

/// The shortest cycle through each file that lies on one and that no earlier message names.
pub fn cycles(parsed: &Crate) -> Vec<String> {
    let mut graph = Graph::new();
    for import in imports::all(parsed) {
        let from = parsed.0[&import.from].file.as_str();
        let to = parsed.0[&import.to].file.as_str();
        if from != to {
            graph.entry(from).or_default().entry(to).or_insert(import.written);
        }
    }
    let mut named = BTreeSet::new();
    let mut faults = Vec::new();
    for file in graph.keys() {
        if !named.contains(file)
            && let Some(cycle) = shortest_cycle(&graph, file)
        {
            let steps = cycle.windows(2).map(|step| format!(" -> {} (`{}`)", step[1], graph[step[0]][step[1]]));
            faults.push(format!("cycle: {file}{}", String::from_iter(steps)));
            named.extend(cycle);
        }
    }
    faults
}

fn shortest_cycle<'a>(graph: &Graph<'a>, start: &'a str) -> Option<Vec<&'a str>> {
    let mut reached = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        for &next in graph.get(route.last()?).into_iter().flat_map(BTreeMap::keys) {
            let longer = [&route[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            if reached.insert(next) {
                routes.push_back(longer);
            }
        }
    }
    None
}

/// Top-level modules that are missing from `layers`, and imports from a later layer.
pub fn broken_layers(parsed: &Crate, layers: &[&str]) -> Vec<String> {
    let rank = |module: &[String]| layers.iter().position(|layer| module.first().is_some_and(|top| top == layer));
    let unlisted = parsed.0.keys().filter(|module| module.len() == 1 && rank(module).is_none());
    let mut faults = Vec::from_iter(unlisted.map(|module| format!("`{}` is not in the list of layers", module[0])));
    let mut named = BTreeSet::new();
    for import in imports::all(parsed) {
        let file = &parsed.0[&import.from].file;
        if let (Some(from), Some(to)) = (rank(&import.from), rank(&import.to))
            && from < to
            && named.insert((file, to))
        {
            faults.push(format!("{file} imports `{}` from the later layer `{}`", import.written, layers[to]));
        }
    }
    faults
}

/// Inherent `impl` blocks outside the file that defines their type.
pub fn stray_impls(parsed: &Crate) -> Vec<String> {
    let mut faults = Vec::new();
    for (scope, module) in &parsed.0 {
        for ty in &module.impls {
            if let Some(home) = imports::definer(parsed, scope, ty).map(|definer| &parsed.0[&definer].file)
                && *home != module.file
            {
                faults.push(format!("{} has an `impl {}`, which belongs in {home}", module.file, ty.join("::")));
            }
        }
    }
    faults
}
