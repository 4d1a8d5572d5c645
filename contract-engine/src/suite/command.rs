//! The command that replays a failure.

use std::path::Path;

/// The command that runs `test`, from the workspace's root or the package's.
pub(super) fn command(test: &str, crate_name: &str, ignored: bool, features: &str) -> String {
    let mut words = vec!["cargo test".to_owned()];
    if let (Some(folder), Ok(package)) = (std::env::var_os("CARGO_MANIFEST_DIR"), std::env::var("CARGO_PKG_NAME"))
        && !is_default_package(Path::new(&folder))
    {
        words.push(format!("-p {package}"));
    }
    words.extend(feature_flags(features, &manifest(), &parent_arguments()));
    let program = std::env::current_exe().unwrap_or_default();
    let folder = |levels_up| program.ancestors().nth(levels_up).and_then(Path::file_name).unwrap_or_default();
    match folder(2).to_string_lossy().as_ref() {
        // What a fuzzing build finds is replayed in the usual one.
        "debug" | "contracts-fuzz" => {}
        "release" => words.push("--release".to_owned()),
        profile if folder(1) == "deps" || folder(1) == "examples" => words.push(format!("--profile {profile}")),
        _ => {}
    }
    if folder(1) == "examples" {
        // Cargo writes a hyphen in a target's name as an underscore in the crate's, so a pattern allows for both.
        let package = Path::new(&std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).to_owned();

        let is_exact = package.join(format!("examples/{crate_name}.rs")).is_file()
            && !manifest().contains(&format!("{:?}", crate_name.replace('_', "-")));
        words.push(if is_exact || !crate_name.contains('_') {
            format!("--example {crate_name}")
        } else {
            format!("--example '{}'", crate_name.replace('_', "[-_]"))
        });
    }
    words.push(if test.contains('#') { format!("'{test}'") } else { test.to_owned() });
    words.extend(ignored.then(|| "-- --include-ignored".to_owned()));
    words.join(" ")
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

/// The command that started this test, where the system tells.
fn parent_arguments() -> Vec<String> {
    #[cfg(unix)]
    let line = std::fs::read(format!("/proc/{}/cmdline", std::os::unix::process::parent_id())).unwrap_or_default();
    #[cfg(not(unix))]
    let line = Vec::new();
    String::from_utf8_lossy(&line).split('\0').map(str::to_owned).collect()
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
    let lists = arguments.iter().zip(arguments.iter().skip(1)).filter_map(|(before, argument)| match before.as_str() {
        "--features" | "-F" => Some(argument.as_str()),
        _ => argument.strip_prefix("--features="),
    });
    let is_dependency = |feature: &&str| {
        let is_listed = |name: &str| [" =", ".", "]"].iter().any(|end| manifest.contains(&format!("{name}{end}")));
        feature.split_once('/').is_some_and(|(name, _)| is_listed(name))
    };
    let features: Vec<&str> = own.chain(lists.flat_map(|list| list.split([',', ' '])).filter(is_dependency)).collect();
    let is_word = |feature: &&str| feature.chars().all(|c| c.is_alphanumeric() || "_-+./".contains(c));
    let list = features.into_iter().filter(is_word).collect::<Vec<_>>().join(",");
    let no_defaults = built.contains(&"-default").then(|| "--no-default-features".to_owned());
    no_defaults.into_iter().chain((!list.is_empty()).then(|| format!("--features {list}"))).collect()
}

#[cfg(test)]
mod tests {
    use super::feature_flags;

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
