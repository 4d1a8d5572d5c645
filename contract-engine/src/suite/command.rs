//! The command that replays a failure.

use crate::cargo::layout::{Place, sources};
use crate::cargo::metadata::{Metadata, Target};
use crate::cargo::parent;
use std::path::Path;

/// The command that runs `test`, from the workspace's root or the package's.
pub(super) fn command(test: &str, crate_name: &str, ignored: bool, features: &str) -> String {
    let mut words = vec!["cargo test".to_owned()];
    if let (Some(folder), Ok(package)) = (std::env::var_os("CARGO_MANIFEST_DIR"), std::env::var("CARGO_PKG_NAME"))
        && !is_default_package(Path::new(&folder))
    {
        words.push(format!("-p {package}"));
    }
    words.extend(feature_flags(features, &manifest(), &parent::arguments()));
    // Miri refuses to say.
    let program = if cfg!(miri) { Default::default() } else { std::env::current_exe().unwrap_or_default() };
    words.extend(profile_flag(&program));
    words.extend(target_flags(&program, crate_name));
    words.push(if test.contains('#') { format!("'{test}'") } else { test.to_owned() });
    words.extend(ignored.then(|| "-- --include-ignored".to_owned()));
    words.join(" ")
}

fn profile_flag(program: &Path) -> Option<String> {
    match Place::of(program).and_then(|place| place.profile.file_name()?.to_str()) {
        // What a fuzzing build finds is replayed in the usual one.
        Some("debug" | "contracts-fuzz") => None,
        Some("release") => Some("--release".to_owned()),
        Some(profile) => is_word(profile).then(|| format!("--profile {profile}")),
        None => (!cfg!(debug_assertions)).then(|| "--release".to_owned()),
    }
}

/// The flags without which cargo would leave `program` out, and pass.
fn target_flags(program: &Path, crate_name: &str) -> Vec<String> {
    let targets = Metadata::get()
        .map(|metadata| metadata.targets(crate_name, sources(&program.with_extension("d")).first().map(AsRef::as_ref)));
    let targets = targets.unwrap_or_default();
    if !targets.is_empty() {
        let is_usual = targets.iter().all(|target| target.is_tested && target.kind != "example");
        return targets.iter().filter(|_| !is_usual).map(selector).collect();
    }
    match Place::of(program).and_then(|place| place.is_example) {
        Some(false) => Vec::new(),
        // Cargo writes a hyphen in a target's name as an underscore in the crate's, so a pattern allows for both.
        Some(true) => vec![format!("--example '{}'", crate_name.replace('_', "[-_]"))],
        None => vec!["--all-targets".to_owned()],
    }
}

fn selector(target: &Target<'_>) -> String {
    match target.kind {
        "bin" | "test" | "example" | "bench" => format!("--{} {}", target.kind, target.name),
        _ => "--lib".to_owned(),
    }
}

/// Whether a shell leaves `text` alone.
fn is_word(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || "_-+./".contains(c))
}

/// Whether cargo picks the package in `folder` when it is run at the root of that package's workspace.
fn is_default_package(folder: &Path) -> bool {
    let manifests =
        folder.ancestors().map(|folder| std::fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default());
    let root = manifests.enumerate().find(|(_, text)| text.lines().any(|line| line.starts_with("[workspace")));
    root.is_none_or(|(levels_up, text)| levels_up == 0 && !text.contains("default-members"))
}

fn manifest() -> String {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    std::fs::read_to_string(Path::new(&folder).join("Cargo.toml")).unwrap_or_default()
}

/// The flags that turn on the features in `built`, where `-default` says that the default ones were off.
///
/// The crate cannot see which features of its dependencies were asked for, so those are read from cargo's `arguments`.
fn feature_flags(built: &str, manifest: &str, arguments: &[String]) -> Vec<String> {
    let built: Vec<&str> = built.split(',').filter(|feature| !feature.is_empty()).collect();
    let defaults =
        manifest.split_once("\ndefault = [").and_then(|(_, rest)| rest.split(']').next()).unwrap_or_default();
    let is_implied = |feature: &str| built.contains(&"default") && defaults.contains(&format!("\"{feature}\""));
    let own =
        built.iter().copied().filter(|feature| !["default", "-default"].contains(feature) && !is_implied(feature));
    let lists = parent::values(arguments, "--features").chain(parent::values(arguments, "-F"));
    let is_dependency = |feature: &&str| {
        let is_listed = |name: &str| [" =", ".", "]"].iter().any(|end| manifest.contains(&format!("{name}{end}")));
        feature.split_once('/').is_some_and(|(name, _)| is_listed(name))
    };
    let features: Vec<&str> = own.chain(lists.flat_map(|list| list.split([',', ' '])).filter(is_dependency)).collect();
    let list = features.into_iter().filter(|feature| is_word(feature)).collect::<Vec<_>>().join(",");
    let no_defaults = built.contains(&"-default").then(|| "--no-default-features".to_owned());
    no_defaults.into_iter().chain((!list.is_empty()).then(|| format!("--features {list}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::{Path, feature_flags, target_flags};

    #[test]
    fn a_target_that_cargo_cannot_name_is_not_left_out() {
        let flags = |program| target_flags(Path::new(program), "no_such").join(" ");
        assert_eq!(flags("t/debug/deps/no_such-1"), "");
        assert_eq!(flags("t/debug/examples/no_such-1"), "--example 'no[-_]such'");
        assert_eq!(flags("t/debug/build/app/1/out/no_such-1"), "--all-targets");
        assert_eq!(flags("elsewhere/no_such-1"), "--all-targets");
    }

    #[test]
    fn a_command_names_the_features_that_are_not_on_anyway() {
        let manifest = "[features]\ndefault = [\"std\"]\n[dependencies]\nserde = \"1\"";
        let flags = |built, line: &str| {
            feature_flags(built, manifest, &line.split(' ').map(str::to_owned).collect::<Vec<_>>()).join(" ")
        };
        assert_eq!(flags("default,std", "cargo test"), "");
        assert_eq!(flags("default,fast,std", "cargo test --all-features"), "--features fast");
        assert_eq!(flags("-default,std", "cargo test"), "--no-default-features --features std");
        assert_eq!(flags("", "cargo test -F serde/rc,other/x --features=serde/$(x)"), "--features serde/rc");
    }
}
