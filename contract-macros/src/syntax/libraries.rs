//! The other crates that some code calls, whose source may show what inputs they take.

use super::sources::Sources;
use super::tokens::Names;
use proc_macro2::{Span, TokenStream, TokenTree};
use std::path::Path;
use std::sync::OnceLock;

/// For each such crate, the file in which the compiler has listed its sources.
pub fn named(code: &TokenStream, span: Span) -> Vec<String> {
    static ALL: OnceLock<Vec<(String, String)>> = OnceLock::new();
    let all = ALL.get_or_init(|| read(super::compiler::arguments()));
    if all.is_empty() {
        return Vec::new();
    }
    let mut words = Names::of(code).now;
    super::tokens::each(code, &mut |tokens, at| {
        if let TokenTree::Ident(word) = &tokens[at]
            && super::tokens::is_path_separator(tokens, at + 1)
        {
            words.push(word.to_string());
        }
    });
    let sources = Sources::around(span);
    let is_imported = |name: &str| {
        let start = format!("use {name}");
        let mut imports = sources.after(&start).flat_map(|rest| rest.split(' ').take_while(|word| *word != ";"));
        imports.any(|imported| words.iter().any(|word| word == imported))
    };
    all.iter().filter(|(name, _)| words.contains(name) || is_imported(name)).map(|(_, list)| list.clone()).collect()
}

/// The crates among the compiler's `arguments`, each with its list.
fn read(arguments: &[String]) -> Vec<(String, String)> {
    let library = |pair: &[String]| {
        let (name, path) = pair[1].split_once('=').filter(|_| pair[0] == "--extern")?;
        let path = Path::new(path);
        let stem =
            path.file_stem()?.to_str()?.strip_prefix("lib").filter(|stem| !stem.starts_with("contract_runtime-"))?;
        let is_library = path.extension().is_some_and(|end| end == "rlib" || end == "rmeta");
        is_library.then(|| (name.to_owned(), path.with_file_name(format!("{stem}.d")).to_string_lossy().into_owned()))
    };
    arguments.windows(2).filter_map(library).collect()
}
