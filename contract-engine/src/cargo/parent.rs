//! The command that started this test, where the system tells.

use std::path::PathBuf;

fn entry(name: &str) -> Option<PathBuf> {
    #[cfg(unix)]
    let id = Some(std::os::unix::process::parent_id());
    #[cfg(not(unix))]
    let id = None::<u32>;
    Some(format!("/proc/{}/{name}", id?).into())
}

pub(crate) fn arguments() -> Vec<String> {
    let line = entry("cmdline").and_then(|file| std::fs::read(file).ok()).unwrap_or_default();
    String::from_utf8_lossy(&line).split('\0').map(str::to_owned).collect()
}

/// Where it was typed.
pub(super) fn folder() -> Option<PathBuf> {
    std::fs::read_link(entry("cwd")?).ok()
}

/// What `flag` is given among `arguments`, in either spelling.
pub(crate) fn values<'a>(arguments: &'a [String], flag: &'a str) -> impl Iterator<Item = &'a str> {
    arguments.windows(2).filter_map(move |pair| match pair[0] == flag {
        true => Some(pair[1].as_str()),
        false => pair[1].strip_prefix(flag)?.strip_prefix('='),
    })
}
