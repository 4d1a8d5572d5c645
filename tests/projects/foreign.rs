//! Runs the programs in the fixture `foreign`, which use or implement traits that can have no attributes.

use crate::commented::{Built, modules};
use crate::project::Project;
use crate::ran::Run;
use std::sync::LazyLock;

static FOREIGN: LazyLock<Built> = LazyLock::new(|| {
    let project = Project::new("foreign");
    let binary = project.executable("test --lib --no-run");
    (project, binary)
});

modules!(FOREIGN: given, laws_of_comparison, laws_of_iterators, laws_of_streams, laws_of_std, models);

#[test]
fn a_plain_build_has_none_of_what_given_names() {
    FOREIGN.0.cargo("check").passes();
}
