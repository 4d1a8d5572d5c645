//! Writes a command that runs with `CONTRACT_REPLAY` set, for the shell that the system's users have.

/// The line that runs `command` with `token`.
pub(super) fn with_token(token: &str, command: &str) -> String {
    if cfg!(windows) {
        // PowerShell keeps a variable, and every later run of the test would check this one case only.
        format!("$env:CONTRACT_REPLAY='{token}'; try {{ {command} }} finally {{ $env:CONTRACT_REPLAY=$null }}")
    } else {
        format!("CONTRACT_REPLAY={token} {command}")
    }
}
