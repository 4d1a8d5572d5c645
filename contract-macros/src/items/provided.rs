//! `#[provides] impl Trait for Type`, which is held to the trait's contract.
//!
//! An `impl` cannot see its trait's methods. So the trait comes with a macro of the same name, which is handed the
//! block and passes it on to `resume` with a list of them.

use super::implementation::{Implementation, Method, Output};
use super::marked::{Marked, Marks};
use crate::emit::description::{Extras, clause, test};
use crate::emit::instance::{Instance, combinations};
use crate::emit::{imports, quiet, runtime};
use crate::model::Procedure;
use crate::model::home::{Home, without_arguments};
use crate::syntax::future::{resugar, resugar_any};
use crate::syntax::item::Block;
use crate::syntax::marks::{Build, Mark};
use crate::syntax::origin::is_standard;
use crate::syntax::text::text;
use crate::syntax::tokens::{first_span, hidden};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, ItemImpl, Result};

/// What a trait tells of one method that has a contract.
pub struct Declared {
    pub conditions: TokenStream,
    pub name: Ident,
    pub trusted: bool,
    /// A check needs values of `Self` for it.
    pub needs_self: bool,
    pub untested: bool,
    pub is_async: bool,
}

impl ToTokens for Declared {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { conditions, name, trusted, needs_self, untested, is_async } = self;
        tokens.extend(quote!(#conditions #name #trusted #needs_self #untested #is_async));
    }
}

impl Parse for Declared {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (conditions, name) = (input.call(Attribute::parse_outer)?, input.parse()?);
        let flag = || input.parse::<syn::LitBool>().map(|flag| flag.value);
        Ok(Self {
            conditions: quote!(#(#conditions)*),
            name,
            trusted: flag()?,
            needs_self: flag()?,
            untested: flag()?,
            is_async: flag()?,
        })
    }
}

pub fn ask_trait(marked: &Marked, provides: &Mark, block: &Block<ItemImpl>) -> Result<TokenStream> {
    let implementation = Implementation::new(marked, block.clone())?;
    let Some(path) = implementation.home.implemented().map(without_arguments) else { return Ok(block.whole()) };
    if is_standard(&path) {
        if let Some(laws) = super::laws::of(&path, block) {
            return super::laws::expand(laws, &implementation, block);
        }
        let message = format!(
            "`#[provides]` holds an `impl` to its trait's contract or laws, and `{}` has none; \
             write `#[contract]` on this block",
            text(&path)
        );
        return Err(provides.error(message));
    }
    // Mistakes are reported here, where the block can still be emitted without them.
    implementation.expand(&|_, _| Ok(()))?;
    let name = format!("__put_contract_on_the_trait_or_in_place_of_provides_for_{}", implementation.home.label);
    let (alias, quiet) = (Ident::new(&name, Span::call_site().located_at(first_span(&path))), quiet());
    let (build, marks, attrs, item) = (marked.build, &marked.marks.contracts, &marked.attrs, &marked.item);
    Ok(quote!(#quiet use #path as #alias; #alias! { #build [#(#marks)*] #(#attrs)* #item }))
}

/// `[methods] build [marks] block`, where the list is missing if the trait was built without monitors.
pub fn resume(input: TokenStream) -> Result<TokenStream> {
    let parts = |input: ParseStream<'_>| {
        let declared = input.peek(syn::token::Bracket).then(|| repeated::<Declared>(input)).transpose()?;
        let (build, contracts, attrs) = (input.parse()?, repeated(input)?, input.call(Attribute::parse_outer)?);
        Ok((declared, Marked { build, marks: Marks { contracts, ..Marks::default() }, attrs, item: input.parse()? }))
    };
    let (declared, marked) = parts.parse2(input)?;
    let block = Block::<ItemImpl>::parse(marked.item.clone())?;
    let written: Vec<String> = block
        .members
        .iter()
        .filter_map(|member| {
            if let crate::syntax::item::Member::Function(function) = member {
                Some(function.sig.ident.to_string())
            } else {
                None
            }
        })
        .collect();
    let implementation = Implementation::new(&marked, block)?;
    let home = &implementation.home;
    let Some(declared) = declared.filter(|_| marked.build != Build::Plain) else {
        let items = implementation.expand(&|method, output| output.add_own(method))?;
        let name = home.implemented().map(text).unwrap_or_default();
        let test = (marked.build == Build::Test).then(|| {
            test(
                &format!("contract_{}", home.label),
                Span::call_site(),
                &quote!(),
                false,
                &code!(plan.uninstrumented(#name);),
            )
        });
        return Ok(quote!(#items #test));
    };
    let items = implementation.expand(&|method, output| match declared
        .iter()
        .find(|declared| declared.name == method.procedure.function.sig.ident)
    {
        Some(declared) => add_declared(method, declared, output),
        None => output.add_own(method),
    })?;
    let inherited = declared.iter().filter(|declared| {
        marked.build == Build::Test
            && !declared.trusted
            && !declared.untested
            && !written.contains(&declared.name.to_string())
    });
    let tests = inherited.map(|declared| inherited_test(home, declared));
    Ok(quote!(#items #(#tests)*))
}

fn repeated<T: Parse>(input: ParseStream<'_>) -> Result<Vec<T>> {
    let (content, mut items);
    syn::bracketed!(content in input);
    items = Vec::new();
    while !content.is_empty() {
        items.push(content.parse()?);
    }
    Ok(items)
}

/// Whether the block is for `str` or a slice, which the trait's own drivers cannot hold.
fn is_unsized(home: &Home) -> bool {
    home.own_type().is_some_and(|own| matches!(types::peel(own), syn::Type::Slice(_)) || types::is_named(own, &["str"]))
}

fn trait_item(home: &Home, part: &str, method: &Ident) -> TokenStream {
    let (path, name) = (home.implemented(), hidden(&format!("__contract_{part}_{}", method.unraw())));
    quote!(<Self as #path>::#name)
}

/// The method as its trait has it, where only one of the two spells out that the result is a future.
fn as_declared<'a>(method: &Method<'a>, declared: &Declared) -> Result<Option<Procedure<'a>>> {
    let (own, mut function) = (&method.procedure, method.procedure.written());
    if own.is_async() == declared.is_async {
        return Ok(None);
    }
    let desugared = declared.is_async.then(|| resugar(&mut function).or_else(|| resugar_any(&mut function))).flatten();
    Ok(Some(Procedure { desugared, ..Procedure::as_written(function, &method.contracts, own.home, own.build)? }))
}

/// A method whose calls pass through the trait's judge, and from there through its own.
fn add_declared(method: &Method<'_>, declared: &Declared, output: &mut Output) -> Result<()> {
    let respelt = as_declared(method, declared)?;
    let procedure = respelt.as_ref().unwrap_or(&method.procedure);
    let (home, generic, has_own) = (procedure.home, procedure.turbofish(), procedure.contract.has_meaning());
    let outer = trait_item(home, "judge", &declared.name);
    let outer = quote!(#outer #generic);
    let wrapper = procedure.wrapper("enter", &|arguments| {
        let through_trait = procedure.awaited(procedure.call(&outer, Some(code!(role)), arguments.clone()));
        let own = procedure.call_own_judge(arguments);
        if has_own && !types::has_impl(procedure.result_type()) {
            code!(if role.stands_in() { #own } else { #through_trait })
        } else {
            through_trait
        }
    });
    let (name, attrs) = (hidden(&format!("__contract_inner_{}", procedure.name())), procedure.judge_attributes());
    let inner = procedure.judge_signature(&name, code!(role));
    let call =
        procedure.awaited(procedure.call(&procedure.path_of("judge"), Some(code!(role)), procedure.own_arguments()));
    output.members.extend(quote!(#wrapper #attrs #inner { #call }));
    let trusted = declared.trusted || procedure.is_trusted();
    let flags = ["CONTRACTED"].into_iter().chain(trusted.then_some("TRUSTED")).collect();
    let untested = declared.untested || procedure.is_untested();
    output.add_judge(procedure, &Extras { flags, tested: has_own && !trusted && !untested, ..Extras::default() });
    let description = trait_item(home, "procedure", &declared.name);
    if !trusted && !untested && !is_unsized(home) && !method.marked {
        output.beside.extend(super::reachable::offer(procedure, Some(&[outer.clone(), quote!(#description())])));
    }
    if procedure.build == Build::Test && !untested && (has_own || !trusted) {
        let given = super::given::steps(procedure, Some(&[outer.clone(), quote!(#description())]))?;
        let steps = steps(procedure, declared, &outer, trusted);
        output.beside.extend(procedure.test(&quote!(#steps #given)));
    }
    Ok(())
}

fn steps(procedure: &Procedure<'_>, declared: &Declared, outer: &TokenStream, trusted: bool) -> TokenStream {
    let (home, own, has_own) = (procedure.home, procedure.description(), procedure.contract.has_meaning());
    let mut stages = [
        TokenStream::new(),
        (has_own && !trusted).then(|| code!(plan.implements(&#own);)).into_token_stream(),
        TokenStream::new(),
    ];
    let givens = procedure.contract.givens.iter().map(|given| &given.instance);
    for given in combinations(home, &Vec::from_iter(procedure.contract.instances.iter().chain(givens).cloned())) {
        // The method's own hints need a driver of its own. That must not follow the method's `pre`, only its `inputs`.
        let hinted = !procedure.contract.inputs.is_empty()
            || !procedure.contract.instances.is_empty()
            || !procedure.contract.givens.is_empty()
            || is_unsized(home);
        let instances = hinted
            .then(|| procedure.hints_only())
            .map(|hints| hints.instance_expression(&hints.driver(given.clone(), false, Some(outer))));
        let examples = match procedure.contract.examples[..] {
            [] => Vec::new(),
            _ => procedure.hints_only().examples(&given, false, Some(outer)),
        };
        let examples =
            (stages[2].is_empty() && !examples.is_empty()).then(|| code!(plan.examples(&[#(const #examples),*]);));
        let instance = Instance::new(home, vec![&home.generics], given, &[]);
        let is_spelt = procedure.function.sig.generics.params.is_empty()
            && !procedure.parameters.iter().any(|parameter| types::has_impl(&parameter.ty));
        let spelt = procedure
            .parameters
            .iter()
            .map(|parameter| parameter.referent().to_token_stream())
            .chain([procedure.result_type().into_token_stream()]);
        let constants = procedure.function.sig.generics.params.is_empty().then(|| procedure.constants(&instance));
        let each = for_each_instance(
            home,
            &instance,
            declared,
            instances,
            spelt.filter(|_| is_spelt).collect(),
            &constants.unwrap_or_default(),
        );
        stages[0].extend(has_own.then(|| each(code!(plan.refines_trait(&#own, declared, instance, prepare);))));
        stages[2].extend(
            (!trusted).then(|| each(code!(plan.implements_trait(&#own, declared, instance, prepare); #examples))),
        );
    }
    stages.into_iter().collect()
}

/// Makes blocks that run a step for each of the trait's instances, with `declared`, `instance` and `prepare` bound.
fn for_each_instance(
    home: &Home,
    instance: &Instance<'_>,
    declared: &Declared,
    own: Option<TokenStream>,
    mut types: Vec<TokenStream>,
    constants: &TokenStream,
) -> impl Fn(TokenStream) -> TokenStream + use<> {
    let [description, instances] =
        ["procedure", "instances"].map(|part| instance.concrete(&trait_item(home, part, &declared.name)));
    let (this, of_value) =
        (instance.concrete(&quote!(Self)), instance.concrete(&trait_item(home, "describe", &declared.name)));
    let description = match is_unsized(home) {
        true => code!(#of_value(::core::default::Default::default())),
        false => code!(#description()),
    };
    let needs_values = (declared.needs_self && own.is_none())
        .then(|| quote_spanned!(first_span(&this)=> let _ = <#this as ::contract_runtime::__private::Input>::DRAW;));
    let arguments = home.implemented().into_iter().flat_map(|path| &path.segments).flat_map(types::arguments);
    let associated = home.associated.iter().filter(|(_, generic)| !generic).map(|(name, _)| quote!(Self::#name));
    types.push(quote!(Self));
    types.extend(arguments.clone().map(ToTokens::to_token_stream));
    for ty in arguments.filter(|ty| !types::is_unsized(ty)).map(ToTokens::to_token_stream).chain(associated) {
        types.extend([quote!([#ty]), code!(__c::Vec<#ty>), code!(__c::Option<#ty>), ty]);
    }
    let (registrations, aliases, imports, label) =
        (instance.registrations(types), instance.aliases(), imports(), instance.label.join(", "));
    let (instances, constants) =
        (own.map_or_else(|| quote!(#instances()), |own| quote!([const #own])), constants.clone());
    move |step| {
        code!({
            #imports #aliases #needs_values
            let (declared, prepare): (_, __c::Prepare) = (#description, |setup| { #constants #registrations });
            for mut instance in #instances {
                instance.label = if instance.label.is_empty() { #label } else { instance.label };
                #step
            }
        })
    }
}

fn inherited_test(home: &Home, declared: &Declared) -> TokenStream {
    let (name, span, runtime) =
        (declared.name.unraw(), home.implemented().map_or_else(Span::call_site, first_span), runtime());
    let (title, signature) = (format!("{}::{name}", home.title), clause(&format!("fn {name}"), span));
    let label = format!("contract_{}_{name}", home.label);
    if is_unsized(home) {
        let conditions = &declared.conditions;
        let why = "an inherited method of an unsized type has no check; write the method out in the `impl`";
        return test(&label, span, &code!(#conditions #[ignore = #why]), true, &code!(::core::panic!(#why)));
    }
    let steps = combinations(home, &[]).into_iter().map(|given| {
        let instance = Instance::new(home, vec![&home.generics], given, &[]);
        for_each_instance(home, &instance, declared, None, Vec::new(), &TokenStream::new())(
            code!(plan.implements_trait(&OWN, declared, instance, prepare);),
        )
    });
    let driving = crate::emit::description::runtime_field(home.runtime.as_ref());
    let listed = crate::emit::listing::procedure(&code!(OWN), &format!("{}_{name}", home.label), false);
    let steps = code! {
        #listed
        static OWN: #runtime::Procedure = #runtime::Procedure { name: #title, module: ::core::module_path!(), signature: #signature, #driving ..#runtime::Procedure::BLANK };
        #(#steps)*
    };
    test(&label, span, &declared.conditions, false, &steps)
}

impl Procedure<'_> {
    /// The procedure with `inputs`, `example`, `with` and the names of its cases, and no other clause.
    fn hints_only(&self) -> Self {
        let mut hints = Procedure::new(self.written(), &[], self.home, self.build)
            .unwrap_or_else(|_: Error| unreachable!("it was accepted with more clauses"));
        (hints.contract.inputs, hints.contract.instances) =
            (self.contract.inputs.clone(), self.contract.instances.clone());
        hints.contract.examples = self.contract.examples.clone();
        hints.contract.cases = self.contract.cases.iter().map(|(name, _)| (name.clone(), Default::default())).collect();
        hints
    }
}
