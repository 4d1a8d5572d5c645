//! The static that describes a procedure to the engine, and the test that checks it.

use super::common::{imports, quiet, runtime};
use super::instance::combinations;
use super::points::Points;
use super::posts::Posts;
use crate::model::Procedure;
use crate::model::Purpose;
use crate::model::parameter::Parameter;
use crate::syntax::contract::{Binding, Value};
use crate::syntax::features::features;
use crate::syntax::libraries;
use crate::syntax::marks::Build;
use crate::syntax::outline::Outline;
use crate::syntax::text::{file_on_disk, place, text};
use crate::syntax::tokens::{first_span, has_word, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};

pub fn clause(text: &str, span: Span) -> TokenStream {
    let fields = clause_fields(text, span);
    code!(::contract_runtime::__private::Clause #fields)
}

fn clause_fields(text: &str, span: Span) -> TokenStream {
    let (file, line, column) = place(span);
    code!({ text: #text, file: #file, line: #line, column: #column })
}

/// A generated test, whose `steps` add obligations to `plan`.
pub fn test(name: &str, span: Span, attrs: &TokenStream, ignored: bool, steps: &TokenStream) -> TokenStream {
    let features = features();
    let body = code!(::contract_runtime::__private::test(::core::module_path!(), #name, #ignored, #features, |plan| { #steps }));
    test_function(name, span, attrs, ignored, &quiet(), &body)
}

fn test_function(
    name: &str,
    span: Span,
    attrs: &TokenStream,
    ignored: bool,
    quiet: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    let function = Ident::new(name, Span::mixed_site().located_at(span));
    let listed = super::listing::test(name, attrs, ignored);
    code! {
        #listed
        #attrs
        #[::core::prelude::v1::test]
        #quiet
        fn #function() {
            #body;
        }
    }
}

/// The field of a description for `runtime = path`.
pub fn runtime_field(path: Option<&syn::Expr>) -> Option<TokenStream> {
    path.map(|path| code!(runtime: ::contract_runtime::__private::Some(|future| { let _ = #path(future); }),))
}

/// What a description holds beyond what the procedure says of itself.
#[derive(Default)]
pub struct Extras {
    pub flags: Vec<&'static str>,
    pub provider: Option<TokenStream>,
    /// The procedure has a test of its own that drives it.
    pub tested: bool,
}

impl Procedure<'_> {
    pub fn test(&self, steps: &TokenStream) -> TokenStream {
        test(
            &format!("contract_{}", self.label()),
            self.function.sig.ident.span(),
            &self.inherited_attributes(),
            false,
            steps,
        )
    }

    /// The test that the body implements the contract.
    pub fn body_test(&self) -> TokenStream {
        let (name, description) = (format!("contract_{}", self.label()), self.description());
        let features = features();
        let body = code!(::contract_runtime::__private::implements(&#description, #name, #features));
        test_function(
            &name,
            self.function.sig.ident.span(),
            &self.inherited_attributes(),
            false,
            &TokenStream::new(),
            &body,
        )
    }

    pub fn describe(&self, extras: &Extras) -> TokenStream {
        let (sig, contract, runtime) = (&self.function.sig, &self.contract, runtime());
        let name = if self.home.is_free() { self.name() } else { format!("{}::{}", self.home.title, self.name()) };
        let name = if matches!(self.purpose, Purpose::Dropped) { format!("{name}<dropped>") } else { name };
        let (signature, parameters) =
            (clause_fields(&text(sig), sig.ident.span()), self.parameters.iter().map(|parameter| &parameter.label));
        let clauses = contract.written.iter().map(|(written, case)| {
            let span =
                if let Value::Expression(expr) = &written.value { first_span(expr) } else { written.keyword.span() };
            let (keyword, case, clause) = (
                written.keyword.to_string(),
                case.as_ref().map(Ident::to_string).unwrap_or_default(),
                clause_fields(&written.text(), span),
            );
            code!((#keyword, #case, __c::Clause #clause))
        });
        let cases = contract.cases.iter().map(|(name, _)| name.to_string());
        let cases = (!contract.cases.is_empty()).then(|| code!(cases: &[#(#cases),*],));
        let guarded = Some(Posts::new(self).guarded()).filter(|cases| *cases != 0).into_iter();
        let irrelevant = Some(self.irrelevant()).filter(|bits| *bits != 0).into_iter();
        // The steps that build its receiver count as its helpers.
        let code = self.home.steps.iter().fold(self.code().to_string(), |code, step| format!("{code} {step}()"));
        let is_exact = types::is_integer(&self.result_type()) && self.changeable().next().is_none();
        let is_intricate = |it: &Parameter| {
            !self.is_state(it) && (!types::is_standard(it.referent()) || has_word(it.referent(), "mut"))
        };
        let pure = Some(contract.pure_cases()).filter(|cases| *cases != 0).into_iter();
        let points = Some(Points::of(self)).filter(|points| !points.is_empty());
        let points = points.map(
            |Points { patterns, conditions }| code!(patterns: &[#(#patterns),*], conditions: &[#(#conditions),*],),
        );
        let flags = [
            ("CONTRACTED", contract.has_meaning()),
            ("EQUATES", !is_exact && self.equates()),
            ("INTRICATE", self.parameters.iter().any(is_intricate)),
            ("OLD", contract.posts().any(|post| !post.names.old.is_empty())),
            ("ASYNC", self.is_async()),
            ("UNTESTED", self.is_untested()),
            ("CANCELS", contract.keyword("cancelled").is_some()),
            ("MUTATES", self.changes_shared()),
            ("QUANTIFIED", contract.keyword("forall").is_some()),
            ("MODULAR", contract.keyword("modular").is_some()),
            ("TRUSTED", self.is_trusted()),
            ("BODILESS", self.bodiless),
            ("REQUIRED", self.binding.is_some()),
            ("FOREIGN", matches!(self.binding, Some(Binding::Foreign(_)))),
            ("PROVIDED", self.provided),
            ("SOLVABLE", self.is_solvable()),
            ("OUTPUTS", !contract.outputs.is_empty()),
            ("READABLE", self.is_readable()),
            ("SPELT", self.prints_its_inputs()),
            ("TEXTUAL", self.takes_only_text()),
        ];
        let flags = flags
            .into_iter()
            .filter(|(_, set)| *set)
            .map(|(flag, _)| flag)
            .chain(extras.flags.iter().copied())
            .map(hidden);
        let budget = contract.budget.as_ref().filter(|runs| !has_word(runs, "Self") || self.home.own_type().is_some());
        let budget = budget.map(|runs| self.instance(Vec::new(), false).concrete(runs)).into_iter();
        let file = self.file_of_helpers(&code).into_iter();
        let takes_text = self.build == Build::Test && self.parameters.iter().any(|it| !types::is_scalar(it.referent()));
        let libraries = takes_text
            .then(|| libraries::named(&self.code(), sig.ident.span()))
            .filter(|it| !it.is_empty())
            .into_iter();
        let (instances, judge, provider) =
            (self.instances(extras.tested), self.pointer().into_iter(), extras.provider.iter());
        let first = combinations(self.home, &contract.instances).into_iter().next();
        let first =
            first.filter(|_| self.build == Build::Test && !instances.is_empty() && !contract.examples.is_empty());
        let examples = first.map(|given| self.examples(&given, !extras.tested, None)).into_iter();
        let (description, conditions, quiet, imports) =
            (self.description(), self.inherited_attributes(), quiet(), imports());
        let counting =
            contract.posts().chain(self.consuming()).filter(|post| !post.counts.is_empty() && post.index < 64);
        let counting =
            Some(counting.map(|post| 1_u64 << post.index).sum::<u64>()).filter(|bits| *bits != 0).into_iter();
        let driving = runtime_field(
            contract
                .runtime
                .as_ref()
                .or(self.home.runtime.as_ref())
                .filter(|_| self.build == Build::Test && self.is_async()),
        );
        let vis = self.home.is_free().then_some(&self.function.vis);
        let (listed, warning) = (self.listed(), if extras.tested { None } else { self.untested_warning() });
        let constant = (sig.constness.is_some() && contract.has_meaning())
            .then(|| code!(#conditions #quiet const _: () = { #runtime::submit! { static #runtime::ConstFn = #runtime::ConstFn } };));
        code! {
                            #listed #warning #constant
                            #conditions #quiet
                            #vis static #description: #runtime::Procedure = {
                                #imports
                                __c::Procedure {
                                    name: #name,
                                    module: ::core::module_path!(),
                                    signature: __c::Clause #signature,
                                    parameters: &[#(#parameters),*],
                                    clauses: &[#(#clauses),*],
                                    flags: 0 #(| __c::Procedure::#flags)*,
                                    code: #code,
                                    instances: &[#(#instances),*],
                                    #cases #points #driving #(examples: &[#(#examples),*],)*
                #(counting: #counting,)*
                                    #(pure: #pure,)*
                                    #(guarded: #guarded,)*
                                    #(irrelevant: #irrelevant,)*
                                    #(budget: #budget,)*
        #(libraries: &[#(#libraries),*],)*
                                    // An item of its own, or any edit of the file would have the drivers type-checked again.
                                    #(file: { static FILE: &::core::primitive::str = ::core::include_str!(#file); &FILE },)*
                                    #(judge: __c::Some(&#judge),)*
                                    #(provider: || #provider,)*
                                    ..__c::Procedure::BLANK
                                }
                            };
                        }
    }

    /// The path of its file, if `code` or a clause may name a helper there.
    fn file_of_helpers(&self, code: &str) -> Option<String> {
        let span = self.function.sig.ident.span();
        let outline = Outline::around(span).filter(|_| self.build == Build::Test)?;
        let mut others =
            self.contract.written.iter().filter(|(clause, _)| clause.keyword != "pre" && clause.keyword != "post");
        let has_helper = outline.defines_any(code) || others.any(|(clause, _)| outline.defines_any(&clause.text()));
        has_helper.then(|| file_on_disk(span))?
    }

    /// A contract that silently had no test would look like a pass. Deprecation is a macro's only stable warning.
    fn untested_warning(&self) -> Option<TokenStream> {
        let wants_test = self.contract.has_meaning()
            && !self.is_trusted()
            && !self.is_untested()
            && !self.bodiless
            && self.binding.is_none();
        (self.build == Build::Test && wants_test && self.is_nested()).then(|| {
            let note = format!(
                "`{}` is inside a function, so it gets no test; move it to a module, \
                 or put `#[allow(deprecated)]` on the outer function if monitoring its calls is enough",
                self.name()
            );
            let (marker, conditions) = (Ident::new("NO_TEST", self.function.sig.ident.span()), self.conditions());
            code!(#conditions const _: () = { #[deprecated = #note] const #marker: () = (); #marker };)
        })
    }

    /// With no test, a driver serves only `check!` and `denotation!`, so it must not be able to break the build.
    fn instances(&self, tested: bool) -> Vec<TokenStream> {
        if matches!(self.purpose, Purpose::Dropped) {
            return Vec::new();
        }
        let tested = tested && self.build == Build::Test && self.has_own_instances();
        let wanted =
            tested || self.home.is_free() && !self.is_generic() && (self.build == Build::Test || self.is_linkable());
        let instances = combinations(self.home, &self.contract.instances).into_iter().filter(|_| wanted);
        instances.map(|given| self.instance_expression(&self.driver(given, !tested, None))).collect()
    }

    fn pointer(&self) -> Option<TokenStream> {
        let (pointer, judge) = (self.is_linkable().then(|| self.pointer_type())?, self.item("judge"));
        let arguments = self.arguments();
        let call = code!(#judge(role, #(#arguments),*));
        let call = if self.is_async() { code!(__c::linked(#call)) } else { call };
        Some(code!({ const JUDGE: #pointer = |role, #(#arguments),*| #call; JUDGE }))
    }
}
