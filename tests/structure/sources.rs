//! The source files of one crate.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

pub const ROOT_FILE: &str = "lib.rs";
/// What these macros hold is code for the user's crate.
pub const QUOTING_MACROS: [&str; 5] = ["code", "parse_quote", "parse_quote_spanned", "quote", "quote_spanned"];

pub struct Sources {
    pub package: String,
    /// The text of each file, by its path under `src`.
    pub files: BTreeMap<String, String>,
}

impl Sources {
    pub fn read(package: &str) -> Self {
        let mut sources = Self { package: package.to_owned(), files: BTreeMap::new() };
        sources.add_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join(package).join("src"), "");
        sources
    }

    pub fn of(files: &[(&str, &str)]) -> Self {
        let files = files.iter().map(|(path, text)| (path.to_string(), text.to_string())).collect();
        Self { package: "example".to_owned(), files }
    }

    pub fn parse(&self, file: &str) -> syn::File {
        let text = self.files.get(file).unwrap_or_else(|| panic!("{} has no file {file}", self.package));
        syn::parse_file(text).unwrap_or_else(|error| panic!("{file} does not parse: {error}"))
    }

    fn add_folder(&mut self, folder: &Path, prefix: &str) {
        for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                self.add_folder(&entry.path(), &format!("{name}/"));
            } else if name.ends_with(".rs") {
                self.files.insert(name, fs::read_to_string(entry.path()).unwrap());
            }
        }
    }
}
