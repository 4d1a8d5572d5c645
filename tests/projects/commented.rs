//! Holds a fixture's tests to its comments, such as `// contract_f: fails | some words | !never these`.

use crate::project::Project;
use crate::ran::Run;
use std::fs;
use std::path::{Path, PathBuf};

/// A project, and the binary of its tests.
pub type Built = (Project, PathBuf);

/// Builds a project whose dependencies are not in our own lock file.
pub fn fetched(project: Project) -> Built {
    project.cargo("fetch").env_remove("CARGO_NET_OFFLINE").passes();
    let binary = project.executable("test --lib --no-run");
    (project, binary)
}

pub fn comments(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter_map(|line| line.trim().strip_prefix("// ")).map(str::to_owned).collect()
}

/// Holds the tests of `module` to its comments.
pub fn holds_in((project, binary): &Built, module: &str) {
    let mut faults = Vec::new();
    let comments = comments(&project.0.join(format!("src/{module}.rs")));
    let verdicts: Vec<_> =
        comments.iter().filter_map(|it| it.split_once(": ")).filter(|it| it.0.contains("contract_")).collect();
    assert!(!verdicts.is_empty());
    let is_uncapped = comments.iter().any(|it| it.starts_with("No time cap"));
    for (test, verdict) in verdicts {
        let mut words = verdict.split(" | ");
        let mut command = project.command(binary);
        command.envs(is_uncapped.then_some(("CONTRACT_BUDGET", "100000")));
        let ran = command.args(["--exact", "--nocapture", &format!("{module}::{test}")]).output().unwrap();
        let text = String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).into_owned();
        let ending = if words.next() == Some("passes") { "1 passed" } else { "1 failed" };
        let is_untrue =
            |words: &&str| words.strip_prefix('!').map_or(!text.contains(words), |never| text.contains(never));
        faults
            .extend(words.chain([ending]).find(is_untrue).map(|words| format!("{test} should say {words:?}:\n{text}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A test for each of the modules of a built fixture.
macro_rules! modules {
    ($built:ident: $($module:ident),*) => {$(
        #[test]
        fn $module() {
            crate::commented::holds_in(&$built, stringify!($module));
        }
    )*};
}
pub(crate) use modules;
