//! The two layouts of a build folder that we know. No other file names a part of one.
//!
//! | Layout | A test binary lies in |
//! |---|---|
//! | First | `[triple/]profile/deps`, or `[triple/]profile/examples` |
//! | Second | `[triple/]profile/build/package/hash/out` |

use std::fs;
use std::path::{Path, PathBuf};

/// Where a test binary lies.
#[derive(Debug, PartialEq)]
pub(crate) struct Place<'a> {
    /// The folder of its profile.
    pub profile: &'a Path,
    /// Only the first layout tells.
    pub is_example: Option<bool>,
}

impl<'a> Place<'a> {
    pub fn of(binary: &'a Path) -> Option<Self> {
        let above = |levels| binary.ancestors().nth(levels);
        let (levels, is_example) = match above(1)?.file_name()?.to_str()? {
            "deps" => (2, Some(false)),
            "examples" => (2, Some(true)),
            "out" if above(4)?.ends_with("build") => (5, None),
            _ => return None,
        };
        Some(Self { profile: above(levels)?, is_example })
    }

    /// The build folder, which is the target folder too unless `build.build-dir` is set.
    #[cfg(feature = "report")]
    pub fn root(&self) -> Option<&'a Path> {
        let marked = self.profile.ancestors().skip(1).take(2).find(|it| it.join(".rustc_info.json").is_file());
        marked.or(self.profile.parent())
    }

    /// The `.d` file of every crate that was built with this profile, macros and build scripts included.
    #[cfg(feature = "report")]
    pub fn source_lists(&self) -> Vec<PathBuf> {
        let inside = |folder: PathBuf| fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        // With `--target`, what runs on the host is built apart.
        let host = self.root().zip(self.profile.file_name()).map(|(root, name)| root.join(name));
        let mut folders = Vec::new();
        for profile in [self.profile].into_iter().chain(host.as_deref().filter(|host| *host != self.profile)) {
            folders.push(profile.join("deps"));
            for package in inside(profile.join("build")) {
                folders.extend(inside(package.clone()).map(|unit| unit.join("out")));
                folders.push(package);
            }
        }
        folders.into_iter().flat_map(inside).filter(|file| file.extension().is_some_and(|end| end == "d")).collect()
    }
}

/// The sources that a `.d` file names, the crate's root first. Each has a rule of its own, with nothing after the colon.
pub(crate) fn sources(list: &Path) -> Vec<PathBuf> {
    let text = fs::read_to_string(list).unwrap_or_default();
    let rules = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.strip_suffix(':'));
    rules.map(|file| file.replace("\\ ", " ").into()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_known_layout_gives_a_profile() {
        let profile = |path| Place::of(Path::new(path)).map(|place| place.profile.to_str().unwrap());
        assert_eq!(profile("t/debug/deps/app-1"), Some("t/debug"));
        assert_eq!(profile("t/wasm/quick/examples/app-1"), Some("t/wasm/quick"));
        assert_eq!(profile("t/release/build/app/1/out/app-1"), Some("t/release"));
        assert_eq!(profile("t/release/units/app/1/out/app-1"), None);
        assert_eq!(profile("app-1"), None);
    }
}
