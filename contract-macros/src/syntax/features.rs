//! The features that the crate is being built with. Only the compiler's arguments tell.

use std::sync::OnceLock;

/// Their names, with commas between. `-default` says that the crate has default features, and that they are off.
pub fn features() -> &'static str {
    static FEATURES: OnceLock<String> = OnceLock::new();
    FEATURES.get_or_init(|| read(super::compiler::arguments()))
}

fn read(arguments: &[String]) -> String {
    let mut on: Vec<&str> =
        arguments.iter().filter_map(|it| it.strip_prefix("feature=\"")?.strip_suffix('"')).collect();
    let has_default = arguments.iter().any(|it| it.starts_with("cfg(feature") && it.contains("\"default\""));
    if has_default && !on.contains(&"default") {
        on.push("-default");
    }
    on.join(",")
}
