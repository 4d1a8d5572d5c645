//! Runs the programs in the fixture `search`, each of which needs one tactic.

use crate::commented::{Built, modules};
use crate::project::Project;
use std::sync::LazyLock;

static SEARCH: LazyLock<Built> = LazyLock::new(|| {
    let project = Project::new("search");
    let binary = project.executable("test --lib --no-run");
    (project, binary)
});

modules!(SEARCH: answers, kept, learning, packets, screening, shrinking, steering);
