//! What each module of a crate defines and names, outside `#[cfg(test)]`.

use crate::sources::{QUOTING_MACROS, ROOT_FILE, Sources};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ImplItem, Item, ItemMod, Lit, Meta, Token, Type, UseTree, Visibility};

pub type Path = Vec<String>;

/// The modules, by their paths from the root.
pub struct Crate(pub BTreeMap<Path, Module>);

#[derive(Default)]
pub struct Module {
    pub file: String,
    pub defined: BTreeSet<String>,
    pub uses: Vec<Use>,
    /// Every path in its code.
    pub mentions: BTreeSet<Path>,
    /// The type of each inherent `impl`.
    pub impls: Vec<Path>,
}

pub struct Use {
    pub path: Path,
    /// `None` for a glob.
    pub name: Option<String>,
    pub is_export: bool,
}

impl Crate {
    pub fn parse(sources: &Sources) -> Self {
        let mut parsed = Self(BTreeMap::new());
        parsed.add(sources, Path::new(), ROOT_FILE, &sources.parse(ROOT_FILE).items);
        parsed
    }

    fn add(&mut self, sources: &Sources, path: Path, file: &str, items: &[Item]) {
        // Modules of one name under different `cfg`s count as one.
        let module = self.0.entry(path.clone()).or_default();
        module.file = file.to_owned();
        for item in items {
            module.visit_item(item);
        }
        for item in items {
            if let Item::Mod(child) = item
                && !is_for_tests(&child.attrs)
            {
                let path = [&path[..], &[child.ident.to_string()]].concat();
                if let Some((_, items)) = &child.content {
                    self.add(sources, path, file, items);
                } else {
                    let file = file_of(sources, child, &path, file);
                    self.add(sources, path, &file, &sources.parse(&file).items);
                }
            }
        }
    }
}

fn file_of(sources: &Sources, module: &ItemMod, path: &Path, parent_file: &str) -> String {
    if let Some(attribute) = module.attrs.iter().find(|attribute| attribute.path().is_ident("path"))
        && let Meta::NameValue(pair) = &attribute.meta
        && let Expr::Lit(literal) = &pair.value
        && let Lit::Str(name) = &literal.lit
    {
        let folder = parent_file.trim_end_matches(|letter| letter != '/');
        return format!("{folder}{}", name.value());
    }
    let flat = format!("{}.rs", path.join("/"));
    if sources.files.contains_key(&flat) { flat } else { format!("{}/mod.rs", path.join("/")) }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("cfg") && needs_test(&attribute.meta))
}

fn needs_test(condition: &Meta) -> bool {
    match condition {
        Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => {
            let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            parts.is_ok_and(|parts| parts.iter().any(needs_test))
        }
        other => other.path().is_ident("test"),
    }
}

fn segments(path: &syn::Path) -> Path {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

fn attributes_and_name(item: &Item) -> (&[Attribute], Option<&syn::Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Impl(item) => (&item.attrs, None),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Union(item) => (&item.attrs, Some(&item.ident)),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

impl Module {
    fn add_use(&mut self, prefix: &[String], tree: &UseTree, is_export: bool) {
        let extended = |last: &syn::Ident| match last.to_string() {
            last if last == "self" && !prefix.is_empty() => prefix.to_vec(),
            last => [prefix, &[last]].concat(),
        };
        match tree {
            UseTree::Path(step) => self.add_use(&extended(&step.ident), &step.tree, is_export),
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_use(prefix, tree, is_export);
                }
            }
            UseTree::Name(leaf) => {
                let path = extended(&leaf.ident);
                self.uses.push(Use { name: path.last().cloned(), path, is_export });
            }
            UseTree::Rename(leaf) => {
                self.uses.push(Use { path: extended(&leaf.ident), name: Some(leaf.rename.to_string()), is_export });
            }
            UseTree::Glob(_) => self.uses.push(Use { path: prefix.to_vec(), name: None, is_export }),
        }
    }

    /// Finds the paths in a macro's arguments, which have no syntax tree.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens = Vec::from_iter(tokens);
        let mut path = Path::new();
        for (at, token) in tokens.iter().enumerate() {
            match (&tokens[..at], token) {
                ([.., TokenTree::Ident(name), TokenTree::Punct(bang)], TokenTree::Group(_))
                    if bang.as_char() == '!' && QUOTING_MACROS.iter().any(|quoting| name == quoting) => {}
                (_, TokenTree::Group(group)) => self.scan(group.stream()),
                ([.., TokenTree::Punct(dot)], TokenTree::Ident(_))
                    if dot.as_char() == '.' && !is_separator(&tokens[at + 1..]) => {}
                (_, TokenTree::Ident(segment)) => {
                    path.push(segment.to_string());
                    let rest = &tokens[at + 1..];
                    if !is_separator(rest) || !matches!(rest.get(2), Some(TokenTree::Ident(_))) {
                        self.mentions.insert(std::mem::take(&mut path));
                    }
                }
                _ => {}
            }
        }
    }
}

/// Whether the tokens start with `::`.
fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), TokenTree::Punct(second), ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && second.as_char() == ':')
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        let (attributes, name) = attributes_and_name(item);
        if is_for_tests(attributes) {
            return;
        }
        self.defined.extend(name.map(ToString::to_string));
        match item {
            Item::Mod(_) => {}
            Item::Use(import) if import.leading_colon.is_some() => {}
            Item::Use(import) => self.add_use(&[], &import.tree, !matches!(import.vis, Visibility::Inherited)),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if let (None, Type::Path(ty)) = (&block.trait_, &*block.self_ty) {
            self.impls.push(segments(&ty.path));
        }
        visit::visit_item_impl(self, block);
    }

    fn visit_impl_item(&mut self, member: &ImplItem) {
        if !matches!(member, ImplItem::Fn(function) if is_for_tests(&function.attrs)) {
            visit::visit_impl_item(self, member);
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        let name = &call.path.segments.last().unwrap().ident;
        if name != "macro_rules" && !QUOTING_MACROS.iter().any(|quoting| name == quoting) {
            self.scan(call.tokens.clone());
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            self.mentions.insert(segments(path));
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::a)` names a module without using it.
    fn visit_visibility(&mut self, _: &Visibility) {}
}
