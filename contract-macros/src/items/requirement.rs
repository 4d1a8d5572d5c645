//! `#[requires] fn g(..);`

use super::function::{items, with_body, without_body};
use super::marked::Marked;
use super::marker::{self, COMPOSED, PROVIDER, REQUIREMENT, look_up};
use crate::emit::description::Extras;
use crate::emit::{conformance, quiet, refusal, runtime};
use crate::model::Procedure;
use crate::model::home::Home;
use crate::model::parameter::Parameter;
use crate::syntax::contract::{Binding, binding};
use crate::syntax::item::Function;
use crate::syntax::marks::{Build, Mark};
use crate::syntax::outline::Surroundings;
use crate::syntax::text::text;
use crate::syntax::tokens::hidden;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Result};

pub fn expand(marked: &Marked, mark: &Mark, function: Function) -> Result<TokenStream> {
    let binding = match binding(mark)? {
        Binding::Composed if marked.marks.specified => Binding::Open,
        other => other,
    };
    validate(&function)?;
    let (home, name) = (Home::default(), function.sig.ident.clone());
    let surroundings = Surroundings::of(&name);
    if surroundings.as_ref().is_some_and(Surroundings::is_also_provided) {
        // The provided function has the name, so nothing takes the place of this one.
        let message = format!("a module cannot both provide and require `{name}`; remove this declaration");
        return Ok(Error::new(name.span(), message).into_compile_error());
    } else if matches!(binding, Binding::Composed) && surroundings.is_some_and(|it| it.is_at_the_root()) {
        let message = format!(
            "nothing provides `{name}`, since the crate's root has no parent to `compose!` it; \
             name the provider with `#[requires(from = path)]`, or move `{name}` into a module"
        );
        return Err(Error::new(name.span(), message));
    }
    let mut procedure = Procedure::new(function, &marked.marks.contracts, &home, marked.build)?;
    (procedure.bodiless, procedure.binding) = (matches!(binding, Binding::Open), Some(binding.clone()));
    // The call is passed on at once, as it is in a plain build.
    procedure.desugared.iter_mut().for_each(|desugared| desugared.is_lazy = false);
    let (mut function, link) = (procedure.written(), Link::new(&procedure, &binding));
    name_parameters(&mut function, &procedure.parameters);
    let plain = function.clone();
    match &binding {
        Binding::Open => {
            without_body(&mut function, &format!("`{name}` is an open requirement: nothing provides it yet"))
        }
        Binding::Foreign(foreign) => {
            procedure.check_safety().or_else(|error| if procedure.is_trusted() { Ok(()) } else { Err(error) })?;
            let call = procedure.call(&quote!((#foreign)), None, procedure.own_arguments());
            with_body(&mut function, awaited(&procedure, procedure.permitted(call)));
        }
        Binding::Composed | Binding::From(_) => with_body(&mut function, link.call(&procedure, "call")),
    }
    function.attrs.push(syn::parse_quote!(#[allow(unused_imports, deprecated, clippy::all, clippy::pedantic)]));
    let twin = (procedure.has_twin_route() && marked.build != Build::Plain).then(|| {
        let mut twin = Function { attrs: Vec::new(), vis: syn::Visibility::Inherited, ..plain };
        (twin.sig.ident, twin.sig.abi) = (procedure.item("twin"), None);
        with_body(&mut twin, link.call(&procedure, "twin"));
        [quiet(), twin.into_token_stream()].into_iter().collect::<TokenStream>()
    });
    let tested = !(procedure.bodiless
        || procedure.is_untested()
        || procedure.is_trusted() && matches!(binding, Binding::Foreign(_)));
    let provider = procedure
        .has_twin_route()
        .then(|| link.pick("procedure", &code!(::contract_runtime::__private::missing::procedure)))
        .map(|pick| code!((#pick)()));
    let (description, bound) = (procedure.description(), link.items());
    procedure.function = Function { sig: procedure.function.sig.clone(), ..function.clone() };
    name_parameters(&mut procedure.function, &procedure.parameters);
    procedure.desugared.iter_mut().for_each(|desugared| desugared.sig = function.sig.clone());
    let items = items(
        &procedure,
        &Extras { tested, provider, flags: marked.marks.specified.then_some("SPECIFIED").into_iter().collect() },
    );
    let checked = (marked.build != Build::Plain).then_some((&name, &description));
    let marker = marker::marker(REQUIREMENT, &name, &procedure.function.vis, checked);
    let entry = checked.map(|_| {
        marker::entry(&procedure.name(), "Requires", &code!(::contract_runtime::__private::Some(&#description)))
    });
    let test = (tested && marked.build == Build::Test).then(|| procedure.test(&code!(plan.composable(&#description);)));
    Ok(quote!(#bound #items #twin #marker #entry #test))
}

/// `call`, within a function that is written as the declaration is.
fn awaited(procedure: &Procedure<'_>, call: TokenStream) -> TokenStream {
    if procedure.desugared.is_some() { call } else { procedure.awaited(call) }
}

fn validate(function: &Function) -> Result<()> {
    let (sig, name) = (&function.sig, &function.sig.ident);
    let generic = sig
        .generics
        .params
        .iter()
        .find(|parameter| !matches!(parameter, syn::GenericParam::Lifetime(_)))
        .map(ToTokens::to_token_stream);
    let opaque = sig
        .inputs
        .iter()
        .map(ToTokens::to_token_stream)
        .chain([sig.output.to_token_stream()])
        .find(|part| types::has_impl(part));
    match (&function.body, generic.or(opaque), &sig.constness) {
        (Some(body), ..) => Err(Error::new(
            body.span(),
            format!("a required procedure has no body: end `{name}` with `;`, or write `#[provides]`"),
        )),
        (_, Some(generic), _) => Err(Error::new_spanned(
            generic,
            format!(
                "a required procedure has no type parameters: declare `{name}` for the types that this module uses"
            ),
        )),
        (.., Some(constness)) => Err(Error::new_spanned(
            constness,
            format!("a stand-in cannot run at compile time: declare `{name}` without `const`"),
        )),
        _ => Ok(()),
    }
}

/// A declaration may have `_` for a parameter, and the call that it becomes must pass that on.
fn name_parameters(function: &mut Function, parameters: &[Parameter]) {
    for (input, parameter) in function.sig.inputs.iter_mut().zip(parameters) {
        if let (syn::FnArg::Typed(typed), variable) = (input, &parameter.variable) {
            *typed.pat = syn::parse_quote!(#variable);
        }
    }
}

/// The way from a requirement to its provider.
struct Link<'a> {
    name: Ident,
    binding: &'a Binding,
    /// The constant that says which candidate is the provider.
    chosen: Ident,
    /// The import of the parent's `compose!`.
    composed: Ident,
    /// The constant that says which composed module provides the name, and how many do.
    offers: Ident,
}

impl<'a> Link<'a> {
    fn new(procedure: &Procedure<'_>, binding: &'a Binding) -> Self {
        Self {
            name: procedure.function.sig.ident.clone(),
            binding,
            chosen: procedure.item("provider"),
            composed: procedure.item("siblings"),
            offers: procedure.item("offers"),
        }
    }

    /// `member` of each place where the provider may be, in order of preference.
    fn candidates(&self, member: &str) -> Vec<TokenStream> {
        let (composed, parent) = (&self.composed, Ident::new("super", Span::mixed_site().located_at(self.name.span())));
        match self.binding {
            Binding::From(path) => {
                marker::split(path).map(|(module, name)| look_up(&module, PROVIDER, name, member)).into_iter().collect()
            }
            _ => {
                let (marker, wanted, offers) = (marker::name(PROVIDER, &self.name), hidden(member), &self.offers);
                let sibling = code!(self::#composed::search!(pick #composed #marker #wanted #offers.0));
                [sibling]
                    .into_iter()
                    .chain([PROVIDER, REQUIREMENT].map(|kind| look_up(&quote!(#parent), kind, &self.name, member)))
                    .collect()
            }
        }
    }

    /// `member` of the provider's marker. If there is no provider, that is an error already, and `otherwise` spares a
    /// second.
    fn pick(&self, member: &str, otherwise: &TokenStream) -> TokenStream {
        let (chosen, mut candidates) = (&self.chosen, self.candidates(member));
        // A glob may have brought in another function's marker, so the real call goes by the path itself.
        if let (Binding::From(path), "call") = (self.binding, member) {
            let by_path = |(module, name)| {
                code! {
                    { use ::contract_runtime::__private::missing::call as #name; { use #module::*; #name } }
                }
            };
            candidates = marker::split(path).map(by_path).into_iter().collect();
        }
        candidates.resize(3, quote!(()));
        code!(::contract_runtime::__private::Pick::<#chosen>::of((#otherwise, #(#candidates),*)))
    }

    /// The constants that choose the provider, and fail the build if there is not exactly one.
    fn items(&self) -> TokenStream {
        let (search, choice) = match (self.binding, &self.candidates("MARKER")[..]) {
            (Binding::From(path), [marker]) => {
                let target = path.segments.last().map_or(&self.name, |last| &last.ident);
                let missing = refusal(&not_provided(&text(path)), target.span());
                (None, code!(if (#marker).is_empty() { #missing } else { 1 }))
            }
            (Binding::Composed, [_, provided, required]) => (Some(self.search()), self.choice(provided, required)),
            _ => return TokenStream::new(),
        };
        let (chosen, quiet) = (&self.chosen, quiet());
        code!(#search #quiet const #chosen: ::core::primitive::usize = #choice;)
    }

    /// Asks the parent's `compose!` which of its modules provide the name.
    fn search(&self) -> TokenStream {
        let (Self { name, composed, offers, .. }, runtime, quiet) = (self, runtime(), quiet());
        let located = |word: &str| Ident::new(word, Span::mixed_site().located_at(name.span()));
        // Without `compose!` the import fails, and its path is all that the user reads.
        let (parent, module) = (located(&format!("__nothing_provides_{}", name.unraw())), located(COMPOSED));
        let (marker, this, up) = (marker::name(PROVIDER, name), located("self"), located("super"));
        code! {
            #quiet mod #parent { pub(super) use #up::#up::*; }
            #quiet use #this::#parent::#module as #composed;
            #quiet const #offers: (::core::primitive::usize, ::core::primitive::usize) =
                #runtime::offering(self::#composed::search!(offers #composed #marker));
        }
    }

    /// The provider's position among the candidates, given the markers of the parent's own items.
    fn choice(&self, provided: &TokenStream, required: &TokenStream) -> TokenStream {
        let (Self { name, composed, offers, .. }, runtime) = (self, runtime());
        let choose = "keep one, or choose with `#[requires(from = path)]`";
        let [missing, twice, siblings] = [
            format!(
                "nothing provides `{name}`: put `#[provides]` on a `pub fn {name}` in a module that the parent's \
                 `compose!` lists, or name the provider with `#[requires(from = path)]`, or write `#[requires(open)]`"
            ),
            format!("`{name}` is provided twice, by the parent module and by one that it composes; {choose}"),
            format!("two composed modules provide `{name}`; {choose}"),
        ]
        .map(|message| refusal(&message, name.span()));
        let reexported = look_up(&quote!(super), PROVIDER, name, "REEXPORTED");
        code!({
            let here = ::core::module_path!();
            let is_parents = #runtime::same_parent(#provided, here);
            match if #runtime::same_parent(self::#composed::MARKER, here) { #offers.1 } else { 0 } {
                2.. => #siblings,
                1 if is_parents && !#reexported => #twice,
                1 => 1,
                0 if is_parents => 2,
                0 if #runtime::same_parent(#required, here) => 3,
                0 => #missing,
            }
        })
    }

    /// A call of the provider's `member`, which checks its signature.
    fn call(&self, procedure: &Procedure<'_>, member: &str) -> TokenStream {
        let (sig, name, arguments) = (&procedure.written().sig, &self.name, procedure.own_arguments());
        let (generics, bounds, output, asyncness) =
            (&sig.generics, &sig.generics.where_clause, &sig.output, &sig.asyncness);
        let types: Vec<_> = procedure.parameters.iter().map(|parameter| &parameter.ty).collect();
        let absent = code!(#asyncness fn absent #generics(#(_: #types),*) #output #bounds { ::core::unreachable!() });
        let provider = self.pick(member, &code!(absent));
        if conformance::needs_pointer(sig) {
            let (safety, abi) = (&sig.safety, &sig.abi);
            let call = procedure.permitted(code!(provider(#(#arguments),*)));
            return code!(#safety #abi #absent let provider: #safety #abi fn(#(#types),*) #output = #provider; #call);
        }
        let (bound, declared): (_, Vec<_>) =
            (conformance::bound(sig), generics.lifetimes().map(|own| &own.lifetime).collect());
        let call = awaited(procedure, code!(provider(#(#arguments),*)));
        if member == "twin" {
            // A mismatch is for the real call to report.
            return code! {
                use ::contract_runtime::__private::Otherwise as _;
                #absent
                struct __Twin<__F>(__F);
                impl<#(#declared,)* __F: #bound> __Twin<__F> { fn __or<__S>(self, _: __S) -> __F { self.0 } }
                let provider = __Twin(#provider).__or(absent);
                #call
            };
        }
        let conforms = conformance::declare(&syn::Visibility::Inherited, &hidden("__Conforms"), sig, "required");
        let mut located = hidden("provider");
        located.set_span(located.span().located_at(name.span()));
        let through = awaited(procedure, quote_spanned!(located.span()=> through(#located, #(#arguments),*)));
        let params = generics.params.iter();
        code! {
            #absent #conforms
            #[inline(always)]
            #asyncness fn through<#(#params,)* __Way, __F: __Conforms<#(#declared,)* __Way>>(
                provider: __F, #(#arguments: #types),*
            ) #output #bounds { #call }
            let provider = #provider;
            #through
        }
    }
}

pub fn not_provided(path: &str) -> String {
    format!(
        "`{path}` names no `#[provides] pub fn`: put `#[provides]` on it, or on the `pub use` that exports it, \
         or bind it with `#[requires(foreign = {path})]`"
    )
}
