//! Follows each path, through re-exports, to the module that defines what it names.
//!
//! Types are not inferred, so a method call or a field is no import.

use crate::modules::{Crate, Path};

/// One module's use of something that another defines.
pub struct Import {
    pub from: Path,
    pub to: Path,
    pub written: String,
}

enum Target {
    Module(Path),
    /// An item of this module.
    Item(Path),
}

/// The names being looked up, since globs may lead in a circle.
type Pending = Vec<(Path, String)>;

pub fn all(parsed: &Crate) -> Vec<Import> {
    let mut imports = Vec::new();
    for (from, module) in &parsed.0 {
        let mut add = |to, path: &Path| imports.push(Import { from: from.clone(), to, written: path.join("::") });
        for import in &module.uses {
            let to = match resolve(parsed, from, &import.path, &mut Pending::new()) {
                Some(Target::Item(to)) => to,
                Some(Target::Module(to)) if import.name.is_none() => to,
                // What is used of a module shows in the paths that start with it.
                _ => continue,
            };
            // Like its `mod` line, a parent's re-export only says where things are.
            if !(import.is_export && to.starts_with(from)) {
                add(to, &import.path);
            }
        }
        for path in &module.mentions {
            if let Some(to) = definer(parsed, from, path) {
                add(to, path);
            }
        }
    }
    imports
}

/// The module that defines the item which `path` names in `scope`, if that is in this crate.
pub fn definer(parsed: &Crate, scope: &Path, path: &[String]) -> Option<Path> {
    match resolve(parsed, scope, path, &mut Pending::new())? {
        Target::Item(module) => Some(module),
        Target::Module(_) => None,
    }
}

fn resolve(parsed: &Crate, scope: &Path, path: &[String], pending: &mut Pending) -> Option<Target> {
    let mut module = scope.clone();
    for (at, segment) in path.iter().enumerate() {
        match segment.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            name => {
                // A function may share its name with a module, and only the module can have more after it.
                let child = [&module[..], std::slice::from_ref(segment)].concat();
                let child = parsed.0.contains_key(&child).then_some(Target::Module(child));
                let found = match child {
                    Some(child) if at + 1 < path.len() => Some(child),
                    _ => look_up(parsed, &module, name, pending).or(child),
                };
                match found {
                    Some(Target::Module(inner)) => module = inner,
                    Some(item) => return Some(item),
                    None if at == 0 || is_imported(parsed, &module, name) || has_foreign_glob(parsed, &module) => {
                        return None;
                    }
                    // A macro has made it.
                    None => return Some(Target::Item(module)),
                }
            }
        }
    }
    Some(Target::Module(module))
}

fn is_imported(parsed: &Crate, module: &Path, name: &str) -> bool {
    parsed.0[module].uses.iter().any(|import| import.name.as_deref() == Some(name))
}

fn has_foreign_glob(parsed: &Crate, module: &Path) -> bool {
    let is_ours = |first: &String| {
        let child = [&module[..], std::slice::from_ref(first)].concat();
        ["crate", "self", "super"].contains(&first.as_str()) || parsed.0.contains_key(&child)
    };
    parsed.0[module].uses.iter().any(|import| import.name.is_none() && !import.path.first().is_some_and(is_ours))
}

fn look_up(parsed: &Crate, scope: &Path, name: &str, pending: &mut Pending) -> Option<Target> {
    let module = &parsed.0[scope];
    if module.defined.contains(name) {
        return Some(Target::Item(scope.clone()));
    }
    let question = (scope.clone(), name.to_owned());
    if pending.contains(&question) {
        return None;
    }
    pending.push(question);
    let found = if is_imported(parsed, scope, name) {
        let mut named = module.uses.iter().filter(|import| import.name.as_deref() == Some(name));
        named.find_map(|import| resolve(parsed, scope, &import.path, pending))
    } else {
        let mut globs = module.uses.iter().filter(|import| import.name.is_none());
        globs.find_map(|glob| match resolve(parsed, scope, &glob.path, pending)? {
            Target::Module(source) => look_up(parsed, &source, name, pending),
            Target::Item(_) => None,
        })
    };
    pending.pop();
    found
}
