//! An `impl` block whose methods have contracts of their own.

use super::marked::{Marked, Marks};
use super::reachable;
use crate::emit::description::Extras;
use crate::emit::typecheck::out_of_sight;
use crate::emit::{Generated, joined};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::syntax::contract::{Value, clauses};
use crate::syntax::item::{Block, Function, Member, only};
use crate::syntax::marks::Mark;
use crate::syntax::marks::{Build, take_written};
use crate::syntax::tokens::{each, is_path_separator, is_word};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{ItemImpl, Result};

pub struct Implementation<'a> {
    pub marked: &'a Marked,
    block: Block<ItemImpl>,
    pub home: Home,
    reachable: Option<Ident>,
}

/// What goes in the block, and what goes beside it.
#[derive(Default)]
pub struct Output {
    pub members: TokenStream,
    pub beside: TokenStream,
}

impl<'a> Implementation<'a> {
    pub fn new(marked: &'a Marked, block: Block<ItemImpl>) -> Result<Self> {
        let (mut instances, mut reachable, mut runtime) = (Vec::new(), None, None);
        for clause in marked.marks.contracts.iter().map(clauses).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
            match clause.value {
                // Only a test build need have the types that `given` names.
                Value::Instance(_) if clause.keyword == "given" && marked.build != Build::Test => {}
                Value::Instance(instance) => instances.push(instance),
                Value::Expression(path) if clause.keyword == "runtime" => runtime = Some(*path),
                Value::Flag if clause.keyword == "reachable" => reachable = Some(clause.keyword),
                _ => {
                    return Err(
                        clause.misplaced("an `impl` block", "`with(..)`, `given(..)`, `reachable` and `runtime`")
                    );
                }
            }
        }
        let mut home = Home::of_impl(&block.head, instances)?;
        home.runtime = runtime;
        home.associated = block.members.iter().filter_map(Member::associated_type).collect();
        for member in &block.members {
            let Member::Function(function) = member else { continue };
            each(&function.sig, &mut |tokens, at| {
                let name =
                    tokens.get(at + 3).filter(|_| is_word(tokens.get(at), "Self") && is_path_separator(tokens, at + 1));
                home.inherited.extend(name.map(ToString::to_string).filter(|name| name.contains(char::is_lowercase)));
            });
            home.steps.extend(reachable.is_some().then(|| function.sig.ident.clone()));
        }
        Ok(Self { marked, block, home, reachable })
    }

    /// Expands the block. `add` gets every method, whether it has a contract or not.
    pub fn expand(&self, add: &dyn Fn(&Method<'_>, &mut Output) -> Result<()>) -> Result<TokenStream> {
        let (mut output, mut methods) = (Output::default(), Vec::new());
        for mut member in self.block.members.clone() {
            let marks = member_marks(&mut member, "its `impl` block")?;
            match member {
                Member::Function(function) if function.body.is_some() || self.marked.marks.requires.is_some() => {
                    let marked = !marks.contracts.is_empty();
                    let method = Method {
                        procedure: Procedure::new(*function, &marks.contracts, &self.home, self.marked.build)?,
                        marked,
                        contracts: marks.contracts,
                    };
                    add(&method, &mut output)?;
                    methods.extend(Some(method.procedure).filter(|it| marked && !it.bodiless));
                }
                other => other.to_tokens(&mut output.members),
            }
        }
        let values = self
            .reachable
            .as_ref()
            .map(|keyword| reachable::expand(keyword, &self.home, &methods, self.marked.build))
            .transpose()?;
        if self.reachable.is_none() {
            output.beside.extend(methods.iter().filter_map(|method| reachable::offer(method, None)));
        }
        let (attrs, block, beside) = (&self.marked.attrs, self.block.with(output.members), output.beside);
        let beside = with_lints(attrs, quote!(#beside #values));
        Ok(quote!(#(#attrs)* #block #beside))
    }
}

/// Puts the block's `allow` attributes on each item that was moved out of it.
pub fn with_lints(attrs: &[syn::Attribute], items: TokenStream) -> TokenStream {
    let mut attrs = attrs.to_vec();
    crate::syntax::item::relax(&mut attrs);
    let attrs = only(&attrs, &["allow"]);
    if attrs.is_empty() {
        return items;
    }
    match Block::<syn::ItemMod>::parse(quote!(mod beside { #items })) {
        Ok(block) => block.members.iter().map(|item| quote!(#attrs #item)).collect(),
        Err(_) => items,
    }
}

/// Takes our attributes from a member of a block.
pub fn member_marks(member: &mut Member, block: &str) -> Result<Marks> {
    let marks = Marks::sort(take_written(member.attrs()))?;
    match (marks.first(), &*member) {
        (Some(mark), Member::Other(..)) => Err(mark.error("here only a function can have a contract")),
        _ if marks.requires.is_some() => {
            marks.contracts_only("put it on the whole trait, or on the `impl` block of a model").map(|()| marks)
        }
        (Some(_), _) if marks.provides.is_some() && block == "the trait" => {
            marks.contracts_only("put it on an `impl` of the trait").map(|()| marks)
        }
        _ => Ok(marks),
    }
}

pub struct Method<'a> {
    pub procedure: Procedure<'a>,
    /// It has a `#[contract]` of its own.
    pub marked: bool,
    pub contracts: Vec<Mark>,
}

impl Output {
    /// Adds functions that belong to `procedure`, where its block allows them.
    pub fn add_generated(&mut self, procedure: &Procedure<'_>, functions: &[Generated]) {
        match procedure.home.implemented() {
            _ if functions.is_empty() => {}
            Some(_) => {
                let extension = procedure.home.extension(&procedure.extension(), &procedure.conditions(), functions);
                self.beside.extend(out_of_sight(extension));
            }
            None => self.members.extend(joined(functions)),
        }
    }

    /// Adds the user's function as it is, with the check of its clauses.
    pub fn add_plain(&mut self, procedure: &Procedure<'_>) {
        let (Function { attrs, vis, sig, body }, docs) = (procedure.written(), procedure.docs());
        let end = body.is_none().then(|| quote!(;));
        self.members.extend(quote!(#(#attrs)* #docs #vis #sig #body #end));
        self.add_generated(procedure, procedure.typecheck().as_slice());
    }

    /// Adds a method that answers to its own contract alone.
    pub fn add_own(&mut self, method: &Method<'_>) -> Result<()> {
        let procedure = &method.procedure;
        let tested = method.marked && procedure.is_testable();
        if tested {
            procedure.check_safety()?;
        }
        if procedure.build == Build::Plain || !method.marked {
            self.add_plain(procedure);
            self.beside.extend(procedure.editor_test().filter(|_| tested));
            return Ok(());
        }
        self.members.extend(procedure.monitored(tested).into_token_stream());
        self.add_judge(procedure, &Extras { tested, ..Extras::default() });
        if tested && procedure.build == Build::Test {
            self.beside.extend(super::given::body_test(procedure)?);
        }
        Ok(())
    }

    pub fn add_judge(&mut self, procedure: &Procedure<'_>, extras: &Extras) {
        self.add_generated(procedure, &procedure.body().into_iter().chain([procedure.judge()]).collect::<Vec<_>>());
        self.beside.extend(procedure.describe(extras));
    }
}
