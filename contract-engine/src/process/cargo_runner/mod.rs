//! Finds the `runner` that cargo starts tests with. Cargo does not tell a test, so this looks where cargo does.

mod target;
mod toml;

use std::path::{Path, PathBuf};
use toml::Value;

/// A program that runs a test binary, and the arguments that come before the binary's path.
#[derive(Debug, PartialEq)]
pub(super) struct CargoRunner {
    pub program: PathBuf,
    pub arguments: Vec<String>,
}

impl CargoRunner {
    /// That of this test, if cargo or nextest has started it.
    pub fn find() -> Option<Self> {
        std::env::var_os("CARGO")?;
        let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR")?);
        Self::from_environment(&package).or_else(|| Self::from_files(&configurations(&package)))
    }

    fn from_environment(package: &Path) -> Option<Self> {
        let value = std::env::vars_os().find_map(|(name, value)| {
            let triple = name.to_str()?.strip_prefix("CARGO_TARGET_")?.strip_suffix("_RUNNER")?;
            target::is_triple(triple).then_some(value)
        })?;
        let words = Value::Text(value.into_string().ok()?).words();
        // A relative path starts where cargo was run, which is usually in the package or above it.
        let start = package.ancestors().find(|folder| words.first().is_some_and(|it| folder.join(it).is_file()));
        Self::new(words, start.unwrap_or(package))
    }

    /// A triple prevails over a `cfg`, and then the nearer file.
    fn from_files(files: &[(PathBuf, String)]) -> Option<Self> {
        [target::is_triple, target::is_true_cfg].into_iter().find_map(|is_ours| {
            files.iter().find_map(|(start, text)| {
                let (_, value) = toml::entries(text).into_iter().find(
                    |(key, _)| matches!(&key[..], [table, target, last] if table == "target" && last == "runner" && is_ours(target)),
                )?;
                Self::new(value.words(), start)
            })
        })
    }

    fn new(mut words: Vec<String>, start: &Path) -> Option<Self> {
        let arguments = words.split_off(words.len().min(1));
        let name = words.pop()?;
        let program = if name.contains(std::path::is_separator) { start.join(name) } else { name.into() };
        Some(Self { program, arguments })
    }
}

/// The text of each configuration file, nearest first, with the folder at which its relative paths start.
fn configurations(package: &Path) -> Vec<(PathBuf, String)> {
    let home = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(std::env::home_dir()?.join(".cargo")));
    let read = |folder: PathBuf| {
        let text = ["config", "config.toml"].iter().find_map(|name| std::fs::read_to_string(folder.join(name)).ok())?;
        Some((folder.parent()?.to_owned(), text))
    };
    package.ancestors().map(|folder| folder.join(".cargo")).chain(home).filter_map(read).collect()
}

#[cfg(test)]
#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
mod tests {
    use super::*;

    fn found(near: &str, far: &str) -> Option<String> {
        let files = [("/near", near), ("/far", far)].map(|(folder, text)| (folder.into(), text.to_owned()));
        CargoRunner::from_files(&files).map(|it| format!("{} {:?}", it.program.display(), it.arguments))
    }

    #[test]
    fn the_runner_is_the_one_that_cargo_would_pick() {
        let triple = "[target.x86_64-unknown-linux-gnu]\nrunner = 'bin/tool -q'";
        let cfg = "[target.'cfg(unix)']\nrunner = ['tool', 'a b']";
        assert_eq!(found(cfg, triple).unwrap(), r#"/far/bin/tool ["-q"]"#);
        assert_eq!(found(triple, triple).unwrap(), r#"/near/bin/tool ["-q"]"#);
        assert_eq!(found("", cfg).unwrap(), r#"tool ["a b"]"#);
    }

    #[test]
    fn that_of_another_target_is_not_taken() {
        let firmware = "[target.thumbv7em-none-eabihf]\nrunner = 'probe-rs run'";
        assert_eq!(found(firmware, "[target.'cfg(target_os = \"none\")']\nrunner = 'probe-rs run'"), None);
        assert_eq!(found("[target.'cfg(unix)']\nrunner = []", "[alias]\nrunner = 'run'"), None);
    }
}
