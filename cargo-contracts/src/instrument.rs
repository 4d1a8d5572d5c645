//! Builds crates with LLVM's coverage hooks. For that, cargo runs this program in place of the compiler.

use crate::Result;
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::{Command, ExitCode};

/// Holds the path of the compiled hooks, and tells this program that it stands in for the compiler.
const HOOKS: &str = "__CONTRACTS_HOOKS";
const SOURCE: &str = include_str!("../hooks/hooks.rs");
pub const PROFILE: &str = "contracts-fuzz";

const COVERAGE: [&str; 5] = [
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-trace-compares",
    // Otherwise LLVM joins conditions, and passing only one of them would be no news.
    "-Cllvm-args=-simplifycfg-branch-fold-threshold=0",
];

fn rustc() -> Command {
    Command::new(std::env::var_os("RUSTC").unwrap_or_else(|| OsString::from("rustc")))
}

pub fn host() -> Result<String> {
    let version = String::from_utf8(rustc().arg("-vV").output()?.stdout)?;
    let host = version.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.ok_or("`rustc -vV` does not name its host; pass `--target`")?.to_owned())
}

/// Makes `cargo` build for `target` with coverage. The hooks are compiled into `folder`.
pub fn prepare(cargo: &mut Command, target: &str, folder: &Path) -> Result<()> {
    let object = folder.join("hooks.o");
    if !object.exists() {
        // Another search may be starting at this very moment.
        let own = folder.join(std::process::id().to_string());
        let (source, partial) = (own.join("hooks.rs"), own.join("hooks.o"));
        std::fs::create_dir_all(&own)?;
        std::fs::write(&source, SOURCE)?;
        let mut compile = rustc();
        compile.args(["--edition=2024", "--crate-type=lib", "--emit=obj", "-Copt-level=3", "-Cpanic=abort"]);
        compile.args(["-Ccodegen-units=1", "--target", target, "-o"]).arg(&partial).arg(source);
        if !compile.status()?.success() {
            return Err(format!("the coverage hooks do not compile for {target}").into());
        }
        std::fs::rename(partial, &object)?;
        std::fs::remove_dir_all(own)?;
    }
    let settings = [
        "inherits=\"test\"",
        "opt-level=3",
        "debug=\"line-tables-only\"",
        "debug-assertions=true",
        "overflow-checks=true",
        "incremental=false",
    ];
    for setting in settings {
        cargo.args(["--config", &format!("profile.{PROFILE}.{setting}")]);
    }
    // With an explicit target, build scripts and macros are told apart from the code under check.
    cargo.args(["--profile", PROFILE, "--target", target]);
    cargo.env("RUSTC_WRAPPER", std::env::current_exe()?).env(HOOKS, object);
    Ok(())
}

/// A name for the folder of the build. Cargo does not notice when the flags that a wrapper adds have changed.
pub fn fingerprint() -> String {
    use std::hash::{DefaultHasher, Hash, Hasher};
    let mut hasher = DefaultHasher::new();
    (SOURCE, COVERAGE).hash(&mut hasher);
    format!("build-{:08x}", hasher.finish() as u32)
}

/// Runs the compiler, if that is what cargo has started this program for.
pub fn as_wrapper() -> Option<Result<ExitCode>> {
    let hooks = std::env::var_os(HOOKS)?;
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let (compiler, arguments) = arguments.split_first()?;
    let status = Command::new(compiler).args(arguments).args(flags(arguments, &hooks)).status();
    Some(status.map(|status| if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE }).map_err(Into::into))
}

fn flags(arguments: &[OsString], hooks: &OsStr) -> Vec<OsString> {
    let value = |flag: &str| arguments.windows(2).find(|pair| pair[0] == flag).and_then(|pair| pair[1].to_str());
    let Some(target) = value("--target") else { return Vec::new() };
    let mut link = OsString::from("-Clink-arg=");
    link.push(hooks);
    let mut flags = vec![link];
    if target.contains("linux") {
        flags.push("-Clink-arg=-Wl,--wrap=bcmp,--wrap=memcmp".into());
    }
    match value("--crate-name") {
        // The checker's own paths say nothing of the code under check.
        Some("contract_engine") => flags.push("--cfg=contract_fuzz".into()),
        _ => flags.extend(COVERAGE.map(OsString::from)),
    }
    flags
}

#[cfg(test)]
mod tests {
    use super::*;

    fn added(line: &str) -> String {
        let arguments: Vec<OsString> = line.split(' ').map(OsString::from).collect();
        flags(&arguments, OsStr::new("hooks.o")).join(OsStr::new(" ")).into_string().unwrap()
    }

    #[test]
    fn only_the_code_under_check_gets_coverage() {
        assert_eq!(added("--crate-name build_script_build"), "");
        assert!(added("--crate-name parser --target x86_64-unknown-linux-gnu").contains("sancov"));
        assert_eq!(
            added("--crate-name contract_engine --target aarch64-apple-darwin"),
            "-Clink-arg=hooks.o --cfg=contract_fuzz"
        );
    }
}
