//! What a newcomer gets from a git URL, and from the packages.

use crate::project::{Project, ROOT, copy, empty_folder, lacks, scratch, write};
use crate::ran::{Ran, Run};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const CRATES: [&str; 3] = ["contract-engine", "contract-macros", "contract-runtime"];
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// The workspace as it is now, committed or not.
fn snapshot(name: &str) -> Project {
    let (root, folder) = (Path::new(ROOT), empty_folder(name));
    for part in CRATES
        .into_iter()
        .chain(["cargo-contracts", "src", "examples", "tests"])
        .filter(|part| root.join(part).exists())
    {
        copy(&root.join(part), &folder.join(part), &|text| text);
    }
    for file in ["Cargo.toml", "Cargo.lock", "README.md"].into_iter().filter(|file| root.join(file).exists()) {
        write(&folder.join(file), &fs::read(root.join(file)).unwrap());
    }
    Project(folder)
}

fn assert_checked(ran: &Ran) {
    ran.says(&["contract_middle ... ok"]).report("contract_double").says(&["postcondition violated", "n = 128\n"]);
}

#[test]
fn from_a_git_url() {
    if lacks("git") {
        return;
    }
    let repository = snapshot("repository");
    // A fixed date gives the same sources the same commit, which cargo has built already.
    let dates = ["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2000-01-01T00:00:00Z"));
    let commit = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m Snapshot";
    for words in ["init", "add .", commit] {
        repository.command("git").args(words.split(' ')).envs(dates).passes();
    }
    let path = repository.0.to_str().unwrap().replace('\\', "/");
    let source = format!("git = \"file:///{}\"", path.trim_start_matches('/'));
    let project = Project::depending_on("newcomer", "from-git", &source);

    // Offline, cargo will not clone even a local repository.
    let tree = project.cargo("tree --edges normal,build --prefix none").env_remove("CARGO_NET_OFFLINE").passes();
    let names = tree.text.lines().filter(|line| !line.starts_with(' ')).filter_map(|line| line.split_once(" v"));
    let names: BTreeSet<&str> = names.map(|(name, _)| name).filter(|name| *name != "newcomer").collect();
    assert!(names.len() <= 10 && CRATES.iter().all(|name| names.contains(name)), "{names:?}");

    let tree = "tree --edges normal,build --prefix none --features contract-runtime/report";
    let tree = project.cargo(tree).env_remove("CARGO_NET_OFFLINE").passes();
    let crates = tree.text.lines().filter(|line| !line.starts_with(' ')).map(|line| line.trim_end_matches(" (*)"));
    let crates = BTreeSet::from_iter(crates.filter(|line| !line.starts_with("newcomer")));
    assert!(crates.len() <= 14, "{crates:#?}");

    assert_checked(&project.cargo("test --release").fails());
    let binary = fs::read(project.executable("build --release")).unwrap();
    let holds = |text: &str| binary.windows(text.len()).any(|window| window == text.as_bytes());
    assert!(holds("only in a body"));
    for text in [
        "only in a clause",
        "contract_runtime",
        "contract-runtime",
        "contract_engine",
        "CONTRACT_",
        "violated",
        "memmap",
    ] {
        assert!(!holds(text), "the release binary holds {text:?}");
    }
}

#[test]
fn from_the_packages() {
    let (workspace, unpacked) = (snapshot("packaged"), empty_folder("unpacked"));
    // The project below builds them, so cargo need not.
    let mut package = workspace.cargo("package --no-verify --allow-dirty --exclude-lockfile");
    package.args(CRATES.iter().flat_map(|name| ["-p", name])).passes();
    let manifest = fs::read_to_string(workspace.0.join("Cargo.toml")).unwrap();
    let version = manifest.split("\nversion = \"").nth(1).unwrap().split('"').next().unwrap();
    let mut patches = "[patch.crates-io]\n".to_owned();
    for name in CRATES {
        let archive = scratch("target/package").join(format!("{name}-{version}.crate"));
        workspace.command("tar").arg("-xzmf").arg(archive).arg("-C").arg(&unpacked).passes();
        let folder = unpacked.join(format!("{name}-{version}"));
        for licence in LICENCES {
            assert_eq!(fs::read(folder.join(licence)).unwrap(), fs::read(Path::new(ROOT).join(licence)).unwrap());
        }
        let manifest = Ran { text: fs::read_to_string(folder.join("Cargo.toml")).unwrap() };
        manifest.says(&["description = ", "license = \"MIT OR Apache-2.0\"", "rust-version = ", "keywords = "]);
        patches += &format!("{name} = {{ path = {folder:?} }}\n");
    }
    let packaged = unpacked.join(format!("contract-runtime-{version}/docs/reference.md"));
    assert_eq!(fs::read(packaged).unwrap(), fs::read(Path::new(ROOT).join("docs/reference.md")).unwrap());
    let project = Project::depending_on("newcomer", "from-packages", &format!("version = \"{version}\""));
    write(&project.0.join(".cargo/config.toml"), patches.as_bytes());
    assert_checked(&project.cargo("test").fails());

    project.cargo("doc --no-deps -p contract-runtime").passes().never_says("warning");
    let page = fs::read_to_string(scratch("target/doc/contract_runtime/manual/reference/index.html")).unwrap();
    Ran { text: page }.says(&["id=\"clauses\"", "../values/index.html#domains"]).never_says(".md#");
}
