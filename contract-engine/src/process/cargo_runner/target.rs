//! Whether a target that cargo's configuration names is the one that this program was built for.

use std::env::consts::{ARCH, FAMILY, OS};

const ENVIRONMENT: &str = match () {
    () if cfg!(target_env = "gnu") => "gnu",
    () if cfg!(target_env = "musl") => "musl",
    () if cfg!(target_env = "msvc") => "msvc",
    () => "",
};

/// Whether `name` is our triple, as a file or a variable spells it. A program knows only the parts of its own.
pub(super) fn is_triple(name: &str) -> bool {
    let name = name.to_lowercase().replace('-', "_").replace("x86_64", "amd64");
    let (processor, rest) = name.split_once('_').unwrap_or_default();
    let is_processor = match ARCH {
        "x86_64" => processor == "amd64",
        "x86" => processor.starts_with('i') && processor.ends_with("86"),
        _ => processor.strip_prefix(ARCH).is_some_and(|variant| !variant.starts_with("64")),
    };
    let system = if OS == "macos" { "darwin" } else { OS };
    let has = |part: &str| rest.split('_').any(|word| word.starts_with(part));
    is_processor && has(system) && has(ENVIRONMENT) && (OS == "android" || !has("android"))
}

/// Whether `name` is a `cfg(..)` that is known to hold.
pub(super) fn is_true_cfg(name: &str) -> bool {
    let name: String = name.split_whitespace().collect();
    name.strip_prefix("cfg(").and_then(|rest| holds(rest.strip_suffix(')')?)) == Some(true)
}

/// `None` if that depends on what a program cannot know of its build.
fn holds(predicate: &str) -> Option<bool> {
    let Some((operator, rest)) = predicate.split_once('(') else { return option_holds(predicate) };
    let operands: Vec<Option<bool>> = operands(rest.strip_suffix(')')?).map(holds).collect();
    let decided_by = |decisive: bool| match operands.contains(&Some(decisive)) {
        true => Some(decisive),
        false => (!operands.contains(&None)).then_some(!decisive),
    };
    match operator {
        "all" => decided_by(false),
        "any" => decided_by(true),
        "not" => decided_by(true).map(|holds| !holds),
        _ => None,
    }
}

fn operands(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0 && letter == ','
    };
    list.split(is_separator).filter(|operand| !operand.is_empty())
}

fn option_holds(option: &str) -> Option<bool> {
    let (key, value) = option.split_once('=').unwrap_or((option, ""));
    let value = value.trim_matches('"');
    Some(match key {
        "true" | "false" => key == "true",
        "unix" | "windows" => key == FAMILY,
        "target_family" => value == FAMILY,
        "target_os" => value == OS,
        "target_arch" => value == ARCH,
        "target_env" => value == ENVIRONMENT,
        "target_pointer_width" => value.parse() == Ok(usize::BITS),
        "target_endian" => (value == "little") == cfg!(target_endian = "little"),
        _ => return None,
    })
}

#[cfg(test)]
#[cfg(all(target_arch = "x86_64", target_os = "linux", target_env = "gnu"))]
mod tests {
    use super::*;

    #[test]
    fn a_triple_must_fit_in_each_part() {
        assert!(is_triple("x86_64-unknown-linux-gnu") && is_triple("X86_64_UNKNOWN_LINUX_GNU"));
        for other in ["x86_64-unknown-linux-musl", "x86_64-pc-windows-gnu", "i686-unknown-linux-gnu", "cfg(unix)", ""] {
            assert!(!is_triple(other), "{other}");
        }
    }

    #[test]
    fn a_cfg_counts_only_if_it_is_known_to_hold() {
        for true_one in ["all()", "not(windows)", r#"all(any(mine, unix), target_os = "linux",)"#] {
            assert!(is_true_cfg(&format!("cfg({true_one})")), "{true_one}");
        }
        for other in ["any()", "mine", "not(mine)", "all(unix, mine)", r#"all(unix, target_arch = "arm")"#, "all("] {
            assert!(!is_true_cfg(&format!("cfg({other})")), "{other}");
        }
    }
}
