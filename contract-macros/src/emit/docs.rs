//! The section that rustdoc shows for a contract.

use crate::syntax::contract::Written;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The documentation of `clauses`, each with its case, after an `introduction` that may be empty.
pub fn section<'a>(
    introduction: &str,
    clauses: impl IntoIterator<Item = (&'a Written, Option<&'a Ident>)>,
) -> TokenStream {
    let mut cases: Vec<(Option<&Ident>, Vec<String>)> = vec![(None, Vec::new())];
    for (clause, case) in clauses {
        let text = code_span(&clause.text());
        let line = match clause.keyword.to_string().as_str() {
            "pre" => format!("**Requires** {text}"),
            "post" => format!("**Ensures** {text}"),
            "panics" => format!("**Panics** exactly when {text}"),
            "cancelled" => format!("**If cancelled** {text}"),
            "untested" => format!("**Untested**: {text}"),
            "given" => format!("**Checked** {text}"),
            "invariant" => format!("**Invariant** {text}"),
            "forall" => format!("**For all** {text}"),
            "modifies" if clause.text().is_empty() => "**Modifies** nothing".to_owned(),
            "modifies" => format!("**Modifies** only {text}"),
            "pure" => "**Pure**: equal arguments give equal results".to_owned(),
            "trusted" => format!("**Trusted**, not checked: {text}"),
            _ => continue,
        };
        match cases.iter_mut().find(|(known, _)| *known == case) {
            Some((_, lines)) => lines.push(line),
            None => cases.push((case, vec![line])),
        }
    }
    let mut lines = Vec::new();
    for (case, clauses) in cases {
        lines.extend(case.map(|name| format!("- In the case {}:", code_span(&name.to_string()))));
        lines.extend(clauses.iter().map(|line| format!("{}- {line}", if case.is_some() { "  " } else { "" })));
    }
    if lines.is_empty() && introduction.is_empty() {
        return TokenStream::new();
    }
    // The leading spaces match those of `///` lines. Under `doc` only, so that `missing_docs` still sees what is
    // missing.
    let text = ["", "# Contract", "", introduction, ""]
        .into_iter()
        .map(str::to_owned)
        .chain(lines)
        .map(|line| format!(" {line}"));
    quote!(#[cfg_attr(doc, #(doc = #text),*)])
}

/// Markdown code that holds any text.
pub fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.split(|c| c != '`').map(str::len).max().unwrap_or(0) + 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", text.replace('\n', " "))
}

impl crate::model::Procedure<'_> {
    pub fn docs(&self) -> TokenStream {
        let introduction = if self.binding.is_some() {
            "This component requires this procedure, and assumes of it only what follows."
        } else {
            ""
        };
        section(introduction, self.contract.written.iter().map(|(clause, case)| (clause, case.as_ref())))
    }
}
